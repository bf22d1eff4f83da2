package org.bernfem.weak.internal.pieces;

import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.bernfem.api.element.Quadrature;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.kernel.Loop;
import org.bernfem.api.kernel.Region;

/**
 * Takes a batch's coefficients to reference jets at the points of a rule, or terms at those points
 * to their integrals against each function's jet (Kirby and Thinh, section 6).
 */
public final class Jets {
  private final PieceProgram program;
  private final Quadrature rule;
  private final PointMaps maps;
  private final Usage usage;
  private final int width;
  private final int size;
  private final int dimension;
  private final Region coefficients;
  private final Region values;
  private final Region gradients;

  /** Which parts of the jets occur. */
  public record Usage(boolean values, boolean gradients) {
    public static Usage of(int jetSize, int stride, IntPredicate occurs) {
      return new Usage(
          IntStream.range(0, jetSize).filter(k -> k % stride == 0).anyMatch(occurs),
          IntStream.range(0, jetSize).filter(k -> k % stride > 0).anyMatch(occurs));
    }
  }

  public Jets(PieceProgram program, Quadrature rule, PointMaps maps, Usage usage, int width) {
    this.program = program;
    this.rule = rule;
    this.maps = maps;
    this.usage = usage;
    this.width = width;
    size = program.pieces().element(program.space()).size();
    dimension = program.space().mesh().dimension();
    coefficients = program.scratch(size, width);
    values = program.scratch(0, width);
    gradients = program.scratch(0, width);
  }

  /** Appends the evaluation of the program's vector. */
  public void evaluate() {
    if (usage.values() || usage.gradients()) {
      program.gather(coefficients);
    }
    if (usage.values()) {
      program.apply("values", maps.values().get(), coefficients, values);
    }
    if (usage.gradients()) {
      program.apply("gradients", maps.weightedGradients().get(), coefficients, gradients);
    }
  }

  /** The jet at point k, in iteration k. The parts that do not occur are zero. */
  public Vec read(Loop loop) {
    Vec ownValues = usage.values() ? values.read(loop) : Vec.zero(width);
    Vec byAxis = Vec.zero(dimension * width);
    if (usage.gradients()) {
      Vec weighted = gradients.at(loop, point -> point * dimension).get(0, dimension * width);
      byAxis = weighted.times(loop.constant(point -> 1 / rule.weight(point)));
    }
    Vec both = ownValues.concat(byAxis);
    int stride = 1 + dimension;
    return Vec.of(width * stride, k -> both.get(k % stride * width + k / stride));
  }

  /** Sets the terms at point k, in iteration k. */
  public void write(Loop loop, Vec terms) {
    int stride = 1 + dimension;
    Vec byPart = Vec.of(terms.size(), k -> terms.get(k % width * stride + k / width));
    if (usage.values()) {
      values.each(loop).set(0, byPart.slice(0, width));
    }
    if (usage.gradients()) {
      gradients.at(loop, point -> point * dimension).set(0, byPart.slice(width, byPart.size()));
    }
  }

  /**
   * Appends the integration of the written terms, into the space's cell values. Without any terms,
   * those are zero.
   */
  public void integrate() {
    program.store(coefficients);
    if (usage.gradients()) {
      program.apply("gradient moments", maps.gradientMoments().get(), gradients, coefficients);
    }
    if (usage.values() && usage.gradients()) {
      program.apply("moments", maps.moments().get(), values, gradients);
      Loop sum = program.loop("sum", size);
      coefficients.each(sum).add(0, gradients.read(sum));
    } else if (usage.values()) {
      program.apply("moments", maps.moments().get(), values, coefficients);
    }
  }
}
