package org.bernfem.core.internal.setup.formulas;

import com.google.common.collect.Maps;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.bernfem.api.equation.Equation;
import org.bernfem.api.equation.HasGradientFields;
import org.bernfem.api.equation.Quantity;
import org.bernfem.api.equation.State;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Gradients;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.mesh.Dimension;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.api.mesh.NamedBoundary;
import org.bernfem.core.internal.casefile.Definitions;
import org.bernfem.core.internal.casefile.Mistakes;
import org.bernfem.core.internal.casefile.Node;
import org.bernfem.core.internal.casefile.Table;
import org.bernfem.core.internal.casefile.TomlText;
import org.bernfem.core.internal.fields.Functional;
import org.bernfem.core.internal.fields.PointValues;

/** Reads {@code [functionals]}: integrands in the fields, and in derivatives such as u_x. */
public final class Functionals {
  private Functionals() {}

  public static List<Quantity> gradientFields(Equation equation, int dimension) {
    return equation
        .ability(HasGradientFields.class)
        .map(
            has ->
                has.gradientFields(
                    State.symbolic(equation, dimension),
                    Gradients.symbolic(equation.variables().size(), dimension)))
        .orElse(List.of());
  }

  /** A formula in the fields, their derivatives, and some further names. */
  public static Expr expression(
      Node node,
      Definitions definitions,
      Equation equation,
      int dimension,
      Map<String, Expr> further) {
    Map<String, Expr> meanings = new LinkedHashMap<>();
    equation
        .fields(State.symbolic(equation, dimension))
        .forEach(field -> meanings.put(field.name(), field.value()));
    List<Vec> symbols = Gradients.symbolic(equation.variables().size(), dimension);
    Map<String, Vec> ofVariables =
        Maps.toMap(equation.variables(), name -> symbols.get(equation.variables().indexOf(name)));
    Map<String, Vec> gradients =
        Maps.transformValues(
            Map.copyOf(meanings),
            field -> Vec.of(dimension, axis -> Gradients.along(axis, field, ofVariables)));
    ofVariables.forEach(
        (name, gradient) ->
            IntStream.range(0, dimension)
                .forEach(
                    axis ->
                        meanings.putIfAbsent(
                            new Dimension(dimension).components(name).get(axis),
                            gradient.get(axis))));
    gradientFields(equation, dimension)
        .forEach(field -> meanings.putIfAbsent(field.name(), field.value()));
    further.forEach(meanings::putIfAbsent);
    // The user's own definition of such a name wins.
    meanings.keySet().removeIf(definitions::has);
    return definitions.formula(node).expression(meanings.keySet(), gradients).substitute(meanings);
  }

  public static List<Functional> read(
      Table section, Definitions definitions, Equation equation, Mesh mesh) {
    Mistakes mistakes = new Mistakes();
    List<Functional> functionals = new ArrayList<>();
    section
        .entries()
        .forEach(
            (name, node) ->
                mistakes.check(
                    () ->
                        functionals.add(
                            node instanceof Table table
                                ? overBoundary(name, table, definitions, equation, mesh)
                                : new Functional(
                                    name,
                                    expression(
                                        node, definitions, equation, mesh.dimension(), Map.of()),
                                    Optional.empty()))));
    mistakes.throwIfAny();
    return functionals;
  }

  private static Functional overBoundary(
      String name, Table table, Definitions definitions, Equation equation, Mesh mesh) {
    List<String> keys = List.of("formula", "boundary");
    table.acceptOnly(keys, "key");
    List<Node> nodes =
        keys.stream()
            .map(
                key ->
                    table
                        .get(key)
                        .orElseThrow(() -> table.origin().mistake("'" + key + "' is missing")))
            .toList();
    String group =
        nodes.get(1) instanceof Node.Text text ? text.value() : TomlText.of(nodes.get(1));
    List<String> normal = List.of("nx", "ny", "nz");
    return new Functional(
        name,
        expression(
            nodes.get(0),
            definitions,
            equation,
            mesh.dimension(),
            Maps.toMap(normal, own -> Expr.symbol(PointValues.NORMAL.get(normal.indexOf(own))))),
        Optional.of(nodes.get(1).origin().blame(() -> NamedBoundary.of(mesh, group).name())));
  }
}
