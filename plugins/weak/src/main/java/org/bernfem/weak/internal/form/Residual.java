package org.bernfem.weak.internal.form;

import java.util.List;
import org.bernfem.api.element.Quadrature;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.kernel.Loop;
import org.bernfem.weak.internal.pieces.Jets;
import org.bernfem.weak.internal.pieces.PieceProgram;
import org.bernfem.weak.internal.pieces.Pieces;
import org.bernfem.weak.internal.pieces.Point;
import org.bernfem.weak.internal.pieces.PointMaps;

/** A form's integrals against every test function, in O(p^(d+1)) operations a cell. */
public final class Residual {
  private final Domain domain;
  private final List<Part> parts;

  private record Part(PieceProgram program, PointInputs inputs) {}

  public Residual(Domain domain, Form form) {
    this(domain, form, domain.pointsPerDirection());
  }

  public Residual(Domain domain, Form form, int pointsPerDirection) {
    this.domain = domain;
    parts =
        domain
            .cellsAndFaces(faces -> !form.on(faces).isZero())
            .map(pieces -> part(pieces, form.on(pieces), pointsPerDirection))
            .toList();
  }

  private Part part(Pieces pieces, Vec terms, int pointsPerDirection) {
    Symbols symbols = domain.symbols();
    PieceProgram program = new PieceProgram(domain.space(), pieces);
    PointInputs inputs = new PointInputs(program, symbols, terms, pointsPerDirection);
    Quadrature rule = pieces.element(domain.space()).quadrature(pointsPerDirection);
    Jets.Usage usage = Jets.Usage.of(terms.size(), symbols.jetStride(), k -> !terms.get(k).is(0));
    Jets outputs = new Jets(program, rule, PointMaps.of(rule), usage, symbols.width());
    Loop loop = program.loop("terms", rule.size());
    Point point = inputs.point(loop);
    outputs.write(
        loop, point.pulledBack(inputs.evaluate(loop, point, terms)).times(point.measure()));
    outputs.integrate();
    return new Part(program, inputs);
  }

  /** The integrals at a state, in a new vector. It is collective. */
  public double[] at(Moment moment, double[] unknowns) {
    int width = domain.symbols().width();
    double[] values = domain.space().cellValues(width);
    for (Part part : parts) {
      part.inputs().set(moment);
      part.program().run(unknowns);
    }
    return domain.space().sum(values, width);
  }
}
