package org.bernfem.core;

import java.nio.file.Path;
import java.util.Optional;
import org.bernfem.api.InputException;
import org.bernfem.api.kernel.Workers;
import org.bernfem.api.output.OutputFolder;
import org.bernfem.core.internal.kernel.ThreadTeam;
import org.bernfem.core.internal.plugin.PluginLoader;
import org.bernfem.core.internal.results.ResultFolder;

/** What a run holds and must give back: threads, jars, and the lock on its output folder. */
final class Resources implements AutoCloseable {
  private final Optional<Path> output;
  private final Simulation.IfTaken ifTaken;
  private final PluginLoader pluginLoader = new PluginLoader();
  private final ThreadTeam workers;
  private Optional<ResultFolder> claimed = Optional.empty();

  Resources(int threads, Optional<Path> output, Simulation.IfTaken ifTaken) {
    this.output = output;
    this.ifTaken = ifTaken;
    if (ifTaken != Simulation.IfTaken.NUMBER) {
      output.ifPresent(
          path -> ResultFolder.checkFree(path, ifTaken == Simulation.IfTaken.OVERWRITE));
    }
    workers = new ThreadTeam(threads);
  }

  PluginLoader pluginLoader() {
    return pluginLoader;
  }

  Workers workers() {
    return workers;
  }

  /** The folder, which is created at the first call, so that a refused case leaves none. */
  Optional<ResultFolder> folder() {
    if (claimed.isEmpty()) {
      claimed =
          output.map(
              path ->
                  ifTaken == Simulation.IfTaken.NUMBER
                      ? ResultFolder.claimNumbered(path)
                      : ResultFolder.claim(path, ifTaken == Simulation.IfTaken.OVERWRITE));
    }
    return claimed;
  }

  OutputFolder requiredFolder() {
    return folder()
        .map(folder -> new OutputFolder(folder.path()))
        .orElseThrow(
            () -> new InputException("this plugin writes files, but the run has no output folder"));
  }

  @Override
  public void close() {
    claimed.ifPresent(ResultFolder::close);
    workers.close();
    pluginLoader.close();
  }
}
