package org.bernfem.core;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.bernfem.api.InputException;
import org.bernfem.api.backend.Backend;
import org.bernfem.api.output.OutputFolder;
import org.bernfem.api.parallel.Workers;
import org.bernfem.core.internal.parallel.Messages;
import org.bernfem.core.internal.parallel.ThreadTeam;
import org.bernfem.core.internal.plugin.PluginLoader;
import org.bernfem.core.internal.results.ResultFolder;

/**
 * What a run holds and must give back: threads, a device, jars, and the lock on its output folder.
 */
final class Resources implements AutoCloseable {
  private final Job job;
  private final Optional<Path> output;
  private final Simulation.IfTaken ifTaken;
  private final PluginLoader pluginLoader = new PluginLoader();
  private final ThreadTeam workers;
  private Optional<ResultFolder> claimed = Optional.empty();
  private Optional<Backend.Session> device = Optional.empty();
  private Optional<Path> folder = Optional.empty();

  Resources(Job job, int threads, Optional<Path> output, Simulation.IfTaken ifTaken) {
    this.job = job;
    this.output = output;
    this.ifTaken = ifTaken;
    if (job.rank() == 0 && ifTaken != Simulation.IfTaken.NUMBER) {
      output.ifPresent(
          path -> ResultFolder.checkFree(path, ifTaken == Simulation.IfTaken.OVERWRITE));
    }
    workers = new ThreadTeam(threads);
  }

  PluginLoader pluginLoader() {
    return pluginLoader;
  }

  void hold(Backend.Session opened) {
    device = Optional.of(opened);
  }

  Workers workers() {
    return workers;
  }

  /**
   * The folder, which is created at the first call, so that a refused case leaves none. That call
   * is collective.
   */
  Optional<Path> folder() {
    if (folder.isEmpty() && output.isPresent()) {
      folder = Optional.of(job.ranks().call(() -> claim(output.get())));
      job.writesTo(folder.get());
    }
    return folder;
  }

  /** The folder with its lock, which only the first rank holds. */
  Optional<ResultFolder> claimed() {
    return claimed;
  }

  OutputFolder requiredFolder() {
    Path path =
        folder()
            .orElseThrow(
                () ->
                    new InputException(
                        "this plugin writes files, but the run has no output folder"));
    return claimed.isPresent() ? claimed.get() : () -> path;
  }

  private Path claim(Path wanted) {
    if (job.rank() == 0) {
      claimed =
          Optional.of(
              ifTaken == Simulation.IfTaken.NUMBER
                  ? ResultFolder.claimNumbered(wanted)
                  : ResultFolder.claim(wanted, ifTaken == Simulation.IfTaken.OVERWRITE));
    }
    String name =
        Messages.fromFirst(job.ranks(), claimed.map(own -> own.path().toString()).orElse(""));
    if (!Files.isDirectory(Path.of(name))) {
      throw new InputException(
          name
              + ": rank "
              + job.rank()
              + " cannot see the output folder; choose one on a file system that all machines share");
    }
    return Path.of(name);
  }

  @Override
  public void close() {
    claimed.ifPresent(ResultFolder::close);
    device.ifPresent(Backend.Session::close);
    workers.close();
    pluginLoader.close();
  }
}
