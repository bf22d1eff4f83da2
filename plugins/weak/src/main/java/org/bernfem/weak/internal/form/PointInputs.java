package org.bernfem.weak.internal.form;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.bernfem.api.element.Quadrature;
import org.bernfem.api.equation.Place;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.kernel.Buffer;
import org.bernfem.api.kernel.Loop;
import org.bernfem.weak.internal.pieces.Jets;
import org.bernfem.weak.internal.pieces.PieceProgram;
import org.bernfem.weak.internal.pieces.Point;
import org.bernfem.weak.internal.pieces.PointMaps;

/** What the {@link Symbols} of some expressions stand for, at the points of a rule. */
final class PointInputs {
  private final Symbols symbols;
  private final Jets state;
  private final Function<Loop, Point> geometry;
  private final double[] numbers = Moment.at(0).numbers();
  private final Buffer parameters;

  /** Appends the evaluation of the geometry, and of as much of the state as the expressions use. */
  PointInputs(PieceProgram program, Symbols symbols, Vec expressions, int pointsPerDirection) {
    this.symbols = symbols;
    Quadrature rule = program.pieces().element(program.space()).quadrature(pointsPerDirection);
    List<String> jet = symbols.jet();
    Set<String> used = expressions.symbols();
    Jets.Usage usage =
        Jets.Usage.of(jet.size(), symbols.jetStride(), k -> used.contains(jet.get(k)));
    state = new Jets(program, rule, PointMaps.of(rule), usage, symbols.width());
    state.evaluate();
    geometry = program.pieces().geometry(program, pointsPerDirection);
    parameters = program.parameters(numbers);
  }

  Point point(Loop loop) {
    return geometry.apply(loop);
  }

  /** The expressions at point k, in iteration k. */
  Vec evaluate(Loop loop, Point point, Vec expressions) {
    Loop.Cursor moment = loop.at(parameters);
    Map<String, Expr> bindings =
        new HashMap<>(
            new Place(point.position(), moment.get(Moment.TIME), point.material()).bindings());
    bindings.put(Symbols.STEP.name(), moment.get(Moment.STEP));
    bindings.put(Symbols.SHARE.name(), moment.get(Moment.SHARE));
    Vec names = Vec.symbolsNamed(symbols.jet()).concat(symbols.normal());
    Vec values = point.physical(state.read(loop)).concat(point.normal());
    for (int k = 0; k < names.size(); k++) {
      bindings.put(names.get(k).name(), values.get(k));
    }
    return expressions.substitute(bindings);
  }

  void set(Moment moment) {
    System.arraycopy(moment.numbers(), 0, numbers, 0, numbers.length);
  }
}
