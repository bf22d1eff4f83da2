package org.bernfem.core.internal.data;

import com.google.common.math.IntMath;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.bernfem.api.InputException;
import org.bernfem.api.data.Extent;
import org.bernfem.api.equation.Equation;
import org.bernfem.api.equation.HasFreeSurface;
import org.bernfem.api.equation.Place;
import org.bernfem.api.equation.State;
import org.bernfem.api.formula.Detailed;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.api.parallel.Ranks;
import org.bernfem.api.scheme.Field;
import org.bernfem.core.internal.mesh.geometry.Vectors;
import org.bernfem.core.internal.words.Words;

/** The last state of an earlier run, as formulas of place. */
public final class EarlierState {
  /**
   * Where two meshes follow a curved boundary differently, a point may lie this share of a cell
   * outside.
   */
  private static final double REACH = 0.25;

  private final Mesh mesh;
  private final Equation equation;
  private final Field field;
  private final double time;
  private final RunExtent extent;

  /** Takes a whole mesh, with a field on it. */
  public EarlierState(Mesh mesh, Equation equation, Field field, double time) {
    this.mesh = mesh;
    this.equation = equation;
    this.field = field;
    this.time = time;
    extent =
        new RunExtent(
            mesh, 0, Ranks.ALONE, Optional.empty(), new Extent.Span(time, time), Optional.empty());
  }

  /** Another equation's variables, from the fields of the same names. */
  public Vec variables(Equation wanted, int dimension) {
    if (dimension != mesh.dimension()) {
      throw new InputException(
          "that run is %dD, but this mesh is %dD".formatted(mesh.dimension(), dimension));
    }
    Place place = Place.symbolic(dimension);
    Vec values =
        Vec.of(
            equation.variables().size(),
            k ->
                Expr.call(
                    equation.variables().get(k),
                    new Variable(k),
                    place.position().components().toArray(Expr[]::new)));
    Map<String, Expr> fields = new LinkedHashMap<>();
    equation
        .fields(new State(values, new Place(place.position(), Expr.of(time), place.material())))
        .forEach(own -> fields.put(own.name(), own.value()));
    Optional<HasFreeSurface> surface = wanted.ability(HasFreeSurface.class);
    Optional<Expr> bottom = surface.flatMap(HasFreeSurface::unevenBottom);
    if (bottom.isPresent() && equation.variables().equals(wanted.variables())) {
      // The bottom is this case's own, and the level over it stays.
      Expr depth = values.get(0).plus(values.get(values.size() - 1)).minus(bottom.get()).max(0);
      return values
          .with(
              0,
              Expr.choose(
                  values.get(0).greaterThan(Expr.of(surface.orElseThrow().dryDepth())),
                  depth,
                  Expr.ZERO))
          .with(values.size() - 1, bottom.get());
    }
    return Vec.of(
        wanted.variables().stream()
            .map(
                name ->
                    Optional.ofNullable(fields.get(name))
                        .orElseThrow(
                            () ->
                                new InputException(
                                    "that run has no field '%s', but only %s"
                                        .formatted(name, String.join(", ", fields.keySet())))))
            .toList());
  }

  private Optional<Mesh.Location> near(double[] position) {
    Optional<Mesh.Location> found = mesh.locate(position);
    int ways = IntMath.pow(3, position.length);
    for (double distance = 1e-3 * extent.smallestCell();
        found.isEmpty() && distance <= REACH * extent.largestCell();
        distance *= 1.5) {
      for (int way = 0; found.isEmpty() && way < ways; way++) {
        double[] moved = position.clone();
        for (int axis = 0; axis < moved.length; axis++) {
          moved[axis] += distance * (way / IntMath.pow(3, axis) % 3 - 1);
        }
        double gone = distance;
        found = mesh.locate(moved).filter(own -> gone <= REACH * RunExtent.width(mesh, own.cell()));
      }
    }
    return found;
  }

  private final class Variable implements ToDoubleFunction<double[]>, Detailed {

    private final double[][] coefficients;
    private final DoubleSummaryStatistics range = new DoubleSummaryStatistics();

    Variable(int index) {

      coefficients = new double[mesh.cellCount()][];
      Arrays.setAll(coefficients, cell -> field.coefficients(cell)[index]);
      Stream.of(coefficients).flatMapToDouble(Arrays::stream).forEach(range);
    }

    @Override
    public double applyAsDouble(double[] position) {
      Mesh.Location there =
          near(position)
              .orElseThrow(
                  () ->
                      new InputException(
                          "the earlier run's mesh does not reach the point "
                              + Words.point(position)));
      return Vectors.dot(
          coefficients[there.cell()], field.element(there.cell()).values(there.reference()));
    }

    @Override
    public double resolution(double[] position) {
      return near(position)
          .map(there -> RunExtent.width(mesh, there.cell()))
          .orElse(Double.POSITIVE_INFINITY);
    }

    @Override
    public Optional<List<Double>> bounds() {
      return Optional.of(List.of(range.getMin(), range.getMax()));
    }
  }
}
