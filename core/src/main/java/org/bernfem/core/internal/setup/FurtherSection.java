package org.bernfem.core.internal.setup;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.bernfem.api.Spelling;
import org.bernfem.api.equation.Equation;
import org.bernfem.api.equation.HasDryGround;
import org.bernfem.api.equation.Quantity;
import org.bernfem.api.equation.State;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.api.parallel.Workers;
import org.bernfem.core.internal.casefile.Definitions;
import org.bernfem.core.internal.casefile.Node;
import org.bernfem.core.internal.casefile.Table;
import org.bernfem.core.internal.fields.FurtherValues;
import org.bernfem.core.internal.fields.Statistic;
import org.bernfem.core.internal.setup.formulas.Functionals;
import org.bernfem.core.internal.wiring.Wiring;

/** Reads {@code derived} and {@code statistics} of {@code [output]}. */
final class FurtherSection {
  static final String STATISTICS = "statistics";

  private FurtherSection() {}

  static FurtherValues read(
      Table output,
      Wiring wiring,
      Definitions definitions,
      Mesh mesh,
      Equation equation,
      Workers workers) {
    State state = State.symbolic(equation, mesh.dimension());
    List<Quantity> derived =
        new ArrayList<>(Functionals.gradientFields(equation, mesh.dimension()));
    List<Node> names =
        output
            .get("derived")
            .map(node -> node instanceof Node.Items items ? items.values() : List.of(node))
            .orElse(List.of());
    for (Node node : names) {
      String name = definitions.formula(node).text().strip();
      if (!definitions.has(name)) {
        throw node.origin().mistake("takes names from [define], and '" + name + "' is none");
      }
      derived.add(
          new Quantity(
              name,
              Functionals.expression(node, definitions, equation, mesh.dimension(), Map.of())));
    }
    Map<String, Quantity> fields = new LinkedHashMap<>();
    Stream.concat(equation.fields(state).stream(), derived.stream())
        .forEach(field -> add(fields, field, output));
    if (output.get(STATISTICS).isEmpty()) {
      return new FurtherValues(mesh, equation, workers, derived, List.of(), 0);
    }
    Table table = output.section(STATISTICS);
    Section.StatisticsKeys keys = wiring.settings(Section.StatisticsKeys.class, table, List.of());
    List<List<String>> byKind = List.of(keys.max(), keys.min(), keys.mean());
    List<Statistic> statistics = new ArrayList<>();
    for (Statistic.Kind kind : Statistic.Kind.values()) {
      for (String name : byKind.get(List.of(Statistic.Kind.values()).indexOf(kind))) {
        Quantity field =
            Table.match(name, fields.keySet())
                .map(fields::get)
                .orElseThrow(
                    () ->
                        table
                            .origin()
                            .mistake(
                                "unknown field '"
                                    + name
                                    + "'; "
                                    + Spelling.hint(name, fields.keySet())));
        statistics.add(
            new Statistic(
                kind,
                kind == Statistic.Kind.MEAN
                    ? field
                    : new Quantity(field.name(), HasDryGround.masked(equation, field, state))));
      }
    }
    statistics.forEach(own -> add(fields, new Quantity(own.name(), Expr.ZERO), table));
    return new FurtherValues(
        mesh,
        equation,
        workers,
        derived,
        statistics,
        keys.start().orElse(Double.NEGATIVE_INFINITY));
  }

  private static void add(Map<String, Quantity> fields, Quantity field, Table section) {
    if (fields.put(field.name(), field) != null) {
      throw section.origin().mistake("two fields are named '" + field.name() + "'");
    }
  }
}
