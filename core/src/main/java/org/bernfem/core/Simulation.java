package org.bernfem.core;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.bernfem.api.InputException;
import org.bernfem.api.output.Observer;
import org.bernfem.api.output.Snapshot;
import org.bernfem.api.parallel.Ranks;
import org.bernfem.api.plugin.Plugin;
import org.bernfem.core.internal.casefile.CaseFile;
import org.bernfem.core.internal.casefile.Mistakes;
import org.bernfem.core.internal.checkpoint.Checkpoints;
import org.bernfem.core.internal.parallel.Lockstep;
import org.bernfem.core.internal.plugin.PluginLoader;
import org.bernfem.core.internal.plugin.Registrations;
import org.bernfem.core.internal.results.ResultFolder;
import org.bernfem.core.internal.results.RunInputs;
import org.bernfem.core.internal.setup.Problem;
import org.bernfem.core.internal.setup.Setup;
import org.bernfem.core.internal.wiring.UserModules;

/**
 * Describes a run: a case, changes to it, and where its results go.
 *
 * <pre>{@code
 * try (Run run = Simulation.fromFile(path).set("scheme.degree=3").open()) {
 *   double error = run.run().field("density").l1Error();
 * }
 * }</pre>
 *
 * Input that is at fault is an {@code InputException}, and a failed computation a {@code
 * ComputationException}.
 */
public final class Simulation {
  /** What to do about an output folder that holds another run's results. */
  public enum IfTaken {
    REFUSE,
    OVERWRITE,
    /** Take the first free name of folder-2, folder-3 and so on. */
    NUMBER
  }

  /** Hears of the initial state and of every step. */
  public interface Progress {
    /** Takes the fraction of the simulated time that has passed. */
    void reached(double fraction, Snapshot snapshot);
  }

  private static final int MOST_THREADS = 4096;

  private final Supplier<CaseFile> source;
  private final List<String> assignments = new ArrayList<>();
  private final List<Path> pluginPaths = new ArrayList<>();
  private final List<Plugin> plugins = new ArrayList<>();
  private final List<Observer> observers = new ArrayList<>();
  private final List<com.google.inject.Module> modules = new ArrayList<>();
  private final Map<String, Object> instances = new LinkedHashMap<>();
  private Progress progress = (fraction, snapshot) -> {};
  private Optional<Integer> threads = Optional.empty();
  private Optional<Path> output = Optional.empty();
  private Job job = Job.of(Ranks.ALONE);
  private Optional<Path> resumed = Optional.empty();
  private IfTaken ifTaken = IfTaken.REFUSE;

  private Simulation(Supplier<CaseFile> source) {
    this.source = source;
  }

  public static Simulation fromFile(Path caseFile) {
    return new Simulation(() -> CaseFile.read(caseFile));
  }

  /** A case given as TOML. Its paths start from the working directory. */
  public static Simulation fromText(String toml) {
    return new Simulation(() -> CaseFile.parse(toml));
  }

  /**
   * The run in an output folder, going on from its newest whole checkpoint, or from the start if it
   * has written none. It has the {@link #plugins} that it had before, unless others are given.
   *
   * <p>A folder stores no Java objects. Give each {@link #plugin} and {@link #module} again, or the
   * run is refused; and each {@link #observe observer}, or it goes on without it. For a {@link
   * Case} with instances, call {@link Case#resume}.
   */
  public static Simulation resume(Path folder) {
    Simulation simulation = new Simulation(() -> CaseFile.read(ResultFolder.caseIn(folder)));
    simulation.output(folder, IfTaken.OVERWRITE).resumed = Optional.of(folder);
    return simulation;
  }

  /** Changes a key, as in "scheme.degree=3". The value is TOML, or a bare word. */
  public Simulation set(String assignment) {
    assignments.add(assignment);
    return this;
  }

  /** Adds the plugins in a jar, a Java source file or a folder of either. */
  public Simulation plugins(Path path) {
    pluginPaths.add(path);
    return this;
  }

  /** Adds a plugin that no jar announces. */
  public Simulation plugin(Plugin plugin) {
    plugins.add(plugin);
    return this;
  }

  /**
   * Adds a Guice module. What it binds takes the place of the run's own: a service such as {@code
   * Mesh} or {@code Elements}, or the plugin of a kind, such as {@code NumericalFlux}. Plugins may
   * ask for its other types too. A binding of one of BernFEM's types that replaces nothing is an
   * {@code InputException}: so for a mesh source, an element type, a boundary condition or an
   * observer, which a case names one by one. Of two bindings of a type, the later holds.
   */
  public Simulation module(com.google.inject.Module module) {
    modules.add(module);
    return this;
  }

  Simulation instances(Map<String, Object> byName) {
    instances.putAll(byName);
    return this;
  }

  /** The same case with the same plugins and threads, which writes no files and tells nobody. */
  Simulation quietCopy() {
    Simulation copy = new Simulation(source).instances(instances);
    copy.assignments.addAll(assignments);
    copy.pluginPaths.addAll(pluginPaths);
    copy.plugins.addAll(plugins);
    copy.modules.addAll(modules);
    copy.threads = threads;
    return copy;
  }

  /** Sets the number of threads, by default one for each of this rank's share of the processors. */
  public Simulation threads(int count) {
    if (count < 1 || count > MOST_THREADS) {
      throw new InputException(
          "the number of threads must be from 1 to " + MOST_THREADS + ", but is " + count);
    }
    threads = Optional.of(count);
    return this;
  }

  /** Shares the run among ranks, each of which makes the same calls on its own simulation. */
  public Simulation ranks(Ranks all) {
    return job(Job.of(all));
  }

  /** Shares the run among the processes of a job, as {@link #ranks} does. */
  public Simulation job(Job launched) {
    job = launched;
    return this;
  }

  /** Writes the results into a folder that holds no others. Without one, no file is written. */
  public Simulation output(Path folder) {
    return output(folder, IfTaken.REFUSE);
  }

  public Simulation output(Path folder, IfTaken choice) {
    if (resumed.isPresent()) {
      throw new IllegalStateException("a resumed run writes into its own folder");
    }
    output = Optional.of(folder);
    ifTaken = choice;
    return this;
  }

  /**
   * Adds an observer, which takes part whether there is an output folder or not. A checkpoint keeps
   * its state under its class's name and its place among those of that class.
   */
  public Simulation observe(Observer observer) {
    observers.add(observer);
    return this;
  }

  public Simulation progress(Progress listener) {
    progress = listener;
    return this;
  }

  /** Checks the case and sets it up. Each call gives an independent run at its first state. */
  public Run open() {
    long start = System.nanoTime();
    Lockstep ranks = job.ranks();
    CaseFile caseFile = ranks.call(this::caseFile);
    int share = job.defaultThreads();
    List<Resources> held = new ArrayList<>();
    try {
      return ranks.call(
          () -> {
            held.add(new Resources(job, threads.orElse(share), output, ifTaken));
            try {
              return setUp(caseFile, held.get(0), start);
            } catch (LinkageError failure) {
              throw PluginLoader.blamed(failure);
            }
          });
    } catch (RuntimeException | Error failure) {
      held.forEach(Resources::close);
      throw failure;
    }
  }

  /** Sets the case up and runs it to its end. */
  public Summary run() {
    try (Run run = open()) {
      return run.run();
    }
  }

  /** Builds and checks the case's mesh alone. */
  public MeshSummary describeMesh() {
    return MeshSummary.of(caseFile(), plugins, pluginPaths);
  }

  private Run setUp(CaseFile caseFile, Resources resources, long startNanos) {
    // The lock comes first, so that no other run changes the checkpoints while they are read.
    Optional<Checkpoints> checkpoints =
        resumed
            .flatMap(folder -> resources.folder())
            .map(folder -> new Checkpoints(folder, job.ranks()));
    List<Path> paths =
        resumed
            .filter(folder -> pluginPaths.isEmpty())
            .map(RunInputs::pluginsOf)
            .orElse(pluginPaths);
    UserModules bound = new UserModules(modules);
    resumed.ifPresent(folder -> RunInputs.requireBound(folder, bound.boundTypes()));
    Registrations registrations = resources.pluginLoader().load(plugins, paths);
    instances.forEach(registrations::addInstance);
    Problem problem =
        new Setup(caseFile, registrations, bound, job.ranks())
            .problem(resources.workers(), resources::requiredFolder, resources::hold, checkpoints);
    bound.refuseIdleBindings();
    // Claimed here, a folder's refusal is not blamed on the first observer that needs it.
    resources.folder();
    Observers observing = new Observers(problem, output.isPresent(), observers, progress);
    return new Run(
        problem,
        new RunInputs(caseFile, paths, bound.boundTypes()),
        resources,
        observing,
        startNanos);
  }

  private CaseFile caseFile() {
    CaseFile caseFile = source.get();
    Mistakes mistakes = new Mistakes();
    assignments.forEach(assignment -> mistakes.check(() -> caseFile.set(assignment)));
    mistakes.throwIfAny();
    return caseFile;
  }
}
