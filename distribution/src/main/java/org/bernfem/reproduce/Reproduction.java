package org.bernfem.reproduce;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.bernfem.api.ComputationException;
import org.bernfem.api.InputException;
import org.bernfem.core.Simulation;
import org.bernfem.reproduce.algebra.AlgebraMeasurements;
import org.bernfem.reproduce.elastic.ElasticMeasurements;
import org.bernfem.reproduce.solutions.SolutionMeasurements;
import org.bernfem.reproduce.stages.StageMeasurements;
import org.bernfem.reproduce.systems.SystemMeasurements;
import org.bernfem.reproduce.trial.Measurements;
import org.bernfem.reproduce.trial.Trial;

/** Takes a paper's measurements, each once and several at a time, and judges them. */
public final class Reproduction {
  private final Measurements measurements = allMeasurements();
  private final Paper paper;
  private final Map<String, Path> examples;
  private final UnaryOperator<Simulation> change;
  private final Map<Job, CompletableFuture<Map<String, Double>>> jobs = new HashMap<>();

  private record Job(String measure, Optional<String> caseName, List<String> changes) {}

  /**
   * The results of one experiment.
   *
   * @param standIn how the set-up departs from the paper's
   * @param note what else a reader must know
   */
  public record Outcome(
      String title, Optional<String> standIn, Optional<String> note, List<Finding> findings) {}

  /**
   * Prepares a reproduction.
   *
   * @param examples the files of the shipped examples, by name
   */
  public Reproduction(Paper paper, Map<String, Path> examples) {
    this(paper, examples, UnaryOperator.identity());
  }

  /** The same with a change to each case, which comes before those of its experiment. */
  public Reproduction(Paper paper, Map<String, Path> examples, UnaryOperator<Simulation> change) {
    this.change = change;
    this.paper = paper;
    this.examples = examples;
  }

  /** Runs the chosen experiments, and hands over their outcomes in the paper's order. */
  public void run(Selection selection, int threads, Consumer<Outcome> listener) {
    List<Experiment> chosen =
        paper.experiments().stream().filter(each -> !each.chosen(selection).isEmpty()).toList();
    ExecutorService pool = Executors.newFixedThreadPool(threads);
    try {
      for (Experiment experiment : chosen) {
        for (Experiment.Comparison comparison : experiment.chosen(selection)) {
          for (List<String> changes : comparison.changes().values()) {
            jobs.computeIfAbsent(
                job(experiment, changes),
                job -> CompletableFuture.supplyAsync(() -> measure(job), pool));
          }
        }
      }
      chosen.forEach(experiment -> listener.accept(outcome(experiment, selection)));
    } finally {
      pool.shutdownNow();
      jobs.clear();
    }
  }

  private static Job job(Experiment experiment, List<String> changes) {
    return new Job(
        Objects.requireNonNullElse(experiment.measure(), Measurements.DEFAULT),
        Optional.ofNullable(experiment.caseName()),
        changes);
  }

  private Map<String, Double> measure(Job job) {
    Supplier<Simulation> base = () -> change.apply(simulation(job.caseName().orElseThrow()));
    return measurements.named(job.measure()).measure(new Trial(base, job.changes()));
  }

  static Measurements allMeasurements() {
    Measurements all = new Measurements();
    SolutionMeasurements.addTo(all);
    StageMeasurements.addTo(all);
    AlgebraMeasurements.addTo(all);
    SystemMeasurements.addTo(all);
    ElasticMeasurements.addTo(all);
    return all;
  }

  private Simulation simulation(String caseName) {
    Optional<String> text = paper.caseNamed(caseName);
    if (text.isPresent()) {
      return Simulation.fromText(text.get());
    }
    Path example = examples.get(caseName);
    if (example == null) {
      throw new InputException("the example '" + caseName + "' is missing from this installation");
    }
    return Simulation.fromFile(example);
  }

  private Outcome outcome(Experiment experiment, Selection selection) {
    List<Finding> findings =
        experiment.chosen(selection).stream()
            .map(comparison -> judge(experiment, comparison))
            .toList();
    return new Outcome(
        experiment.title(),
        Optional.ofNullable(experiment.standIn()),
        Optional.ofNullable(experiment.note()),
        findings);
  }

  private Finding judge(Experiment experiment, Experiment.Comparison comparison) {
    List<KnownMisses> known = Objects.requireNonNullElse(experiment.knownMisses(), List.of());
    Map<String, Double> quantities = new HashMap<>();
    try {
      comparison
          .changes()
          .forEach(
              (prefix, changes) ->
                  Objects.requireNonNull(jobs.get(job(experiment, changes)))
                      .join()
                      .forEach((name, value) -> quantities.put(prefix + name, value)));
    } catch (CompletionException failure) {
      Throwable cause = failure.getCause();
      if (cause instanceof ComputationException || cause instanceof InputException) {
        return comparison.check().failed(String.valueOf(cause.getMessage()), known);
      }
      throw failure;
    }
    return comparison.check().judge(quantities, known);
  }
}
