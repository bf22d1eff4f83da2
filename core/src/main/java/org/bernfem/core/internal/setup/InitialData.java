package org.bernfem.core.internal.setup;

import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.bernfem.api.InputException;
import org.bernfem.api.equation.Equation;
import org.bernfem.api.equation.Place;
import org.bernfem.api.formula.Evaluator;
import org.bernfem.api.formula.Formula;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.api.scheme.Operator;
import org.bernfem.api.scheme.Projection;
import org.bernfem.api.scheme.Survey;
import org.bernfem.core.internal.casefile.CaseFile;
import org.bernfem.core.internal.casefile.Mistakes;
import org.bernfem.core.internal.casefile.Node;
import org.bernfem.core.internal.casefile.Origin;
import org.bernfem.core.internal.casefile.Table;
import org.bernfem.core.internal.wiring.GivenTable;
import org.bernfem.core.internal.wiring.Wiring;
import org.bernfem.core.internal.words.Words;

/** The section {@code [initial]}, in the equation's own variables. */
record InitialData(
    Origin origin, Supplier<Vec> variables, Collection<Formula> formulas, Projection projection) {
  /** An earlier run is opened only when its state is needed, which it is not on resuming. */
  static InitialData from(
      Node from, Table section, CaseFile caseFile, Function<Path, Vec> earlier) {
    // The command line's way to start replaces the file's.
    section
        .entries()
        .forEach(
            (key, node) -> {
              if (from.origin().isOption() && !node.origin().isOption()) {
                section.remove(key);
              }
            });
    section.acceptOnly(List.of(EarlierRun.KEY), "key beside 'from'");
    if (!(from instanceof Node.Text text)) {
      throw from.isNot("a folder in quotes");
    }
    Path folder = caseFile.path(text);
    section.put(EarlierRun.KEY, new Node.Text(from.origin(), folder.toString()));
    return new InitialData(from.origin(), () -> earlier.apply(folder), List.of(), Projection.AUTO);
  }

  static InitialData read(
      Table section,
      Wiring wiring,
      Optional<Equation> equation,
      Optional<Manufactured> manufactured) {
    Section.InitialKeys keys = wiring.settings(Section.InitialKeys.class, section, List.of());
    GivenTable given = (GivenTable) keys.values();
    Vec variables = given.toVariables(equation.orElseThrow(Mistakes::consequence));
    return new InitialData(
        section.origin(),
        () ->
            manufactured
                .map(own -> own.withRates(variables, given.formulas().keySet()))
                .orElse(variables),
        given.formulas().values(),
        keys.projection());
  }

  /** A first guess is not worth the solve of an L2 projection, unless that is asked for. */
  InitialData asGuess() {
    return projection == Projection.AUTO
        ? new InitialData(origin, variables, formulas, Projection.INTERPOLATE)
        : this;
  }

  double[] project(Operator operator, Mesh mesh, double time) {
    try {
      return origin.blame(() -> operator.project(variables.get(), time, projection));
    } catch (InputException refusal) {
      // The operator knows its own variables only, not the formula that spoiled them.
      formulas.forEach(formula -> requireFinite(formula, mesh, time));
      throw refusal;
    }
  }

  /** Refuses a projection that has left the physical states. */
  void requirePhysical(Survey survey) {
    Optional<Survey.Fault> fault = survey.fault();
    if (fault.isPresent()) {
      throw origin.mistake(
          "once projected, the data are not physical: "
              + Words.fault(fault.get())
              + "; "
              + advice(fault.get()));
    }
  }

  private String advice(Survey.Fault fault) {
    if (!Double.isFinite(fault.value())) {
      return "check them, and that the equation's formulas are defined there, which q/h is not where h = 0";
    }
    return switch (projection) {
      case POINT_VALUES -> "check them";
      case AUTO, BOUNDED -> "check them, or try projection = \"point-values\"";
      case L2, INTERPOLATE -> "check them, or try projection = \"auto\"";
    };
  }

  private static void requireFinite(Formula formula, Mesh mesh, double time) {
    Evaluator evaluator = new Evaluator(Place.SYMBOLS, Vec.of(formula.expression(List.of())));
    for (int cell = 0; cell < mesh.cellCount(); cell++) {
      double[] position = mesh.map(cell).position(mesh.shape(cell).centre());
      double value = evaluator.at(Place.numbers(position, time, mesh.material(cell)))[0];
      if (!Double.isFinite(value)) {
        throw DataChecks.notFinite(formula, value + " at " + Words.point(position));
      }
    }
  }
}
