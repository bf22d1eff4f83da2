package org.bernfem.core;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.bernfem.api.InputException;
import org.bernfem.api.Spelling;
import org.tomlj.Toml;
import org.tomlj.TomlArray;
import org.tomlj.TomlTable;

/**
 * A convergence study, in one process.
 *
 * <pre>{@code
 * Study study = Study.of(Simulation.fromFile(path), Study.Refinement.H, 4, level -> {});
 * double order = study.rate(3, "u", FieldSummary.Errors::l2);
 * }</pre>
 *
 * <p>A later release may add components, here and to the records within, so constructors and record
 * patterns are not promised.
 *
 * @param isAgainstExact if not, errors are the differences from the last level, which has none
 */
public record Study(Refinement refinement, boolean isAgainstExact, List<Level> levels) {
  public Study {
    levels = List.copyOf(levels);
  }

  /** What changes from level to level. */
  public enum Refinement {
    /** Halves every edge, and a fixed step. */
    H,
    /** Raises the degree by one, in each direction. */
    DEGREE,
    /** Halves the step, or the CFL number. */
    STEP
  }

  /**
   * One run.
   *
   * @param size the cells' mean width, the degree, or the mean step
   * @param errors by field; those of an eigenproblem are named "eigenvalue 1" and so on
   */
  public record Level(double size, Summary summary, Map<String, FieldSummary.Errors> errors) {
    public Level {
      errors = Collections.unmodifiableMap(new LinkedHashMap<>(errors));
    }
  }

  /**
   * Runs the levels, of which the first is the case as it stands, and writes no files. There is at
   * least one, and one that is no finer than the one before is an {@code InputException}.
   */
  public static Study of(
      Simulation simulation, Refinement refinement, int levelCount, Consumer<Summary> afterEach) {
    if (levelCount < 1) {
      throw new IllegalArgumentException("a study needs at least one level, not " + levelCount);
    }
    List<LastState> solutions = new ArrayList<>();
    List<String> changes = List.of();
    for (int level = 0; level < levelCount; level++) {
      Simulation own = simulation.quietCopy();
      changes.forEach(own::set);
      try (Run run = own.open()) {
        changes = finer(refinement, Toml.parse(run.resolvedCase()));
        solutions.add(LastState.of(run));
      }
      afterEach.accept(solutions.get(level).summary());
      if (level > 0
          && size(refinement, solutions.get(level)) == size(refinement, solutions.get(level - 1))) {
        throw new InputException(
            "run %d is no finer than run %d: %s"
                .formatted(
                    level + 1,
                    level,
                    refinement == Refinement.STEP
                        ? "the CFL number does not set its steps; give time.step"
                        : "this case's scheme does not follow the refinement"));
      }
    }
    LastState finest = solutions.get(levelCount - 1);
    boolean isExact = !finest.exactErrors().isEmpty();
    List<Level> levels = new ArrayList<>();
    for (LastState solution : solutions) {
      boolean isReference = levels.size() == levelCount - 1;
      Map<String, FieldSummary.Errors> errors =
          isExact
              ? solution.exactErrors()
              : isReference ? Map.of() : solution.differencesFrom(finest);
      levels.add(new Level(size(refinement, solution), solution.summary(), errors));
    }
    return new Study(refinement, isExact, levels);
  }

  private static double size(Refinement refinement, LastState solution) {
    return switch (refinement) {
      case H -> solution.meanWidth();
      case DEGREE -> solution.degree();
      case STEP -> solution.meanStep();
    };
  }

  /** The changes that give the level after a resolved case. */
  private static List<String> finer(Refinement refinement, TomlTable resolved) {
    Optional<String> step = changed(resolved, "time.step", "/ 2");
    return switch (refinement) {
      case H ->
          Stream.of(changed(resolved, "mesh.refine", "+ 1"), step)
              .flatMap(Optional::stream)
              .toList();
      case DEGREE ->
          List.of(
              schemeKey(resolved, "degrees")
                  .or(() -> schemeKey(resolved, "degree"))
                  .flatMap(key -> changed(resolved, key, "+ 1"))
                  .orElseThrow(() -> new InputException("this scheme has no degree to raise")));
      case STEP ->
          List.of(
              step.or(() -> changed(resolved, "time.cfl", "/ 2"))
                  .orElseThrow(
                      () -> new InputException("this case has no [time], so no step to halve")));
    };
  }

  /** The path of a scheme's key, or else of that of a scheme which it wraps. */
  private static Optional<String> schemeKey(TomlTable resolved, String name) {
    return resolved.dottedKeySet().stream()
        .filter(key -> key.startsWith("scheme.") && key.endsWith("." + name))
        .min(Comparator.comparingInt(String::length));
  }

  /** A value may be a formula, so the change is one too. */
  private static Optional<String> changed(TomlTable resolved, String key, String operation) {
    return Optional.ofNullable(resolved.get(key))
        .map(value -> key + "=" + changed(value, operation));
  }

  private static String changed(Object value, String operation) {
    return value instanceof TomlArray list
        ? list.toList().stream().map(item -> changed(item, operation)).toList().toString()
        : Part.quoted("(" + value + ") " + operation);
  }

  /**
   * The order from the level before, or in degree the factor by which the error has fallen. NaN if
   * there is none.
   */
  public double rate(int level, String field, ToDoubleFunction<FieldSummary.Errors> norm) {
    double error = error(level, field, norm);
    if (level == 0) {
      return Double.NaN;
    }
    double factor = error(level - 1, field, norm) / error;
    return refinement == Refinement.DEGREE
        ? factor
        : Math.log(factor) / Math.log(levels.get(level - 1).size() / levels.get(level).size());
  }

  /** The names of the fields that have errors. */
  public List<String> fields() {
    return levels.stream().flatMap(level -> level.errors().keySet().stream()).distinct().toList();
  }

  /** The error of one of the {@link #fields}; NaN if the level has none. */
  public double error(int level, String field, ToDoubleFunction<FieldSummary.Errors> norm) {
    if (!fields().contains(field)) {
      throw new IllegalArgumentException(
          "no errors of a field '" + field + "'; " + Spelling.hint(field, fields()));
    }
    FieldSummary.Errors errors = levels.get(level).errors().get(field);
    return errors == null ? Double.NaN : norm.applyAsDouble(errors);
  }
}
