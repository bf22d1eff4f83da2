package org.bernfem.core.internal.data;

import com.google.common.math.IntMath;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bernfem.api.InputException;
import org.bernfem.api.data.Extent;
import org.bernfem.api.equation.Equation;
import org.bernfem.api.equation.HasDryGround;
import org.bernfem.api.equation.HasFreeSurface;
import org.bernfem.api.equation.HasVectorVariables;
import org.bernfem.api.equation.Place;
import org.bernfem.api.equation.Shoreline;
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
  private final Optional<MapProjection> projection;
  private final Field field;
  private final double[][][] coefficients;
  private final double time;
  private final RunExtent extent;

  /** Takes a whole mesh, with a field on it. */
  public EarlierState(
      Mesh mesh, Optional<MapProjection> projection, Equation equation, Field field, double time) {
    this.projection = projection;
    coefficients =
        IntStream.range(0, mesh.cellCount())
            .mapToObj(field::coefficients)
            .toArray(double[][][]::new);
    this.mesh = mesh;
    this.equation = equation;
    this.field = field;
    this.time = time;
    extent =
        new RunExtent(
            mesh, 0, Ranks.ALONE, Optional.empty(), new Extent.Span(time, time), Optional.empty());
  }

  /** Another equation's variables, from the fields of the same names, on a mesh with that map. */
  public Vec variables(Equation wanted, int dimension, Optional<MapProjection> map) {
    if (dimension != mesh.dimension()) {
      throw new InputException(
          "that run is %dD, but this mesh is %dD".formatted(mesh.dimension(), dimension));
    }
    Optional<Reprojection> way =
        map.flatMap(own -> projection.flatMap(old -> Reprojection.between(own, old)));
    Place place = Place.symbolic(dimension);
    Expr[] here = place.position().components().toArray(Expr[]::new);
    Vec there =
        way.map(
                own ->
                    Vec.of(
                        dimension,
                        axis -> Expr.call("earlier position", at -> own.onTarget(at)[axis], here)))
            .orElse(place.position());
    Vec values =
        Vec.of(
            equation.variables().size(),
            k -> Expr.call(equation.variables().get(k), variable(k, way), here));
    if (way.isPresent()) {
      values = turned(values, Expr.call("turn of the north", way.get()::angle, here));
    }
    State state = new State(values, new Place(there, Expr.of(time), place.material()));
    Map<String, Expr> fields = new LinkedHashMap<>();
    equation.fields(state).forEach(own -> fields.put(own.name(), own.value()));
    Optional<Expr> oldGround = ground(equation, State.symbolic(equation, dimension));
    Optional<Expr> newGround = ground(wanted, State.symbolic(wanted, dimension));
    if (oldGround.isPresent()
        && newGround.isPresent()
        && !(oldGround.get().isConstant() && newGround.get().is(oldGround.get().value()))) {
      // The bottom is this case's own, and the level over it stays.
      Expr bottom =
          wanted
              .ability(HasFreeSurface.class)
              .flatMap(HasFreeSurface::unevenBottom)
              .orElse(newGround.get());
      EarlierSurface surface = surface(oldGround.get());
      Expr depth =
          surface
              .signedDepth(
                  Expr.call(
                      "zone",
                      new Sampled(way, (cell, functions) -> surface.zone(cell), Optional.empty()),
                      here),
                  Expr.call("level", new Sampled(way, surface::level, Optional.empty()), here),
                  bottom)
              .max(0);
      // Where the water gets thinner, its velocity at most doubles.
      Expr room = depth.times(2);
      Expr share = Expr.choose(room.lessThan(values.get(0)), room.over(values.get(0)), Expr.ONE);
      for (String carried : equation.variables()) {
        fields.computeIfPresent(carried, (name, value) -> value.times(share));
      }
      fields.put(wanted.variables().get(0), depth);
      if (!bottom.isConstant()) {
        fields.put(wanted.variables().get(wanted.variables().size() - 1), bottom);
      }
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

  private Vec turned(Vec values, Expr angle) {
    return equation
        .ability(HasVectorVariables.class)
        .map(
            has ->
                has.mapVectors(
                    values,
                    own ->
                        own.with(
                                0,
                                own.get(0).times(angle.cos()).minus(own.get(1).times(angle.sin())))
                            .with(
                                1,
                                own.get(0).times(angle.sin()).plus(own.get(1).times(angle.cos())))))
        .orElse(values);
  }

  /** The bottom of a layer of fluid: a constant, or else the last variable. */
  private static Optional<Expr> ground(Equation layer, State state) {
    return layer
        .ability(HasFreeSurface.class)
        .map(
            surface ->
                surface.unevenBottom().isPresent()
                    ? state.get(layer.variables().size() - 1)
                    : layer
                        .ability(HasDryGround.class)
                        .map(has -> has.ground(state))
                        .orElse(Expr.ZERO));
  }

  private EarlierSurface surface(Expr ground) {
    return new EarlierSurface(
        mesh,
        equation
            .ability(HasDryGround.class)
            .map(HasDryGround::shoreline)
            .orElseGet(
                () ->
                    new Shoreline(equation.ability(HasFreeSurface.class).orElseThrow().dryDepth())),
        cell -> coefficients[cell][0],
        cell ->
            ground.isConstant()
                ? DoubleStream.generate(ground::value).limit(coefficients[cell][0].length).toArray()
                : coefficients[cell][equation.variables().size() - 1]);
  }

  private Sampled variable(int index, Optional<Reprojection> way) {
    DoubleSummaryStatistics range =
        Stream.of(coefficients)
            .flatMapToDouble(rows -> Arrays.stream(rows[index]))
            .summaryStatistics();
    return new Sampled(
        way,
        (cell, functions) ->
            HasDryGround.shown(
                equation, coefficients[cell], row -> new double[] {Vectors.dot(row, functions)})[
                index][0],
        Optional.of(List.of(range.getMin(), range.getMax())));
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

  /** A number at the point of a cell where its functions have some values. */
  private interface InCell {
    double at(int cell, double[] functions);
  }

  /** That number as a function of the position on the new mesh. */
  private final class Sampled implements ToDoubleFunction<double[]>, Detailed {
    private final Optional<Reprojection> way;
    private final InCell number;
    private final Optional<List<Double>> bounds;

    Sampled(Optional<Reprojection> way, InCell number, Optional<List<Double>> bounds) {
      this.way = way;
      this.number = number;
      this.bounds = bounds;
    }

    private Optional<Mesh.Location> find(double[] position) {
      return near(way.map(own -> own.onTarget(position)).orElse(position));
    }

    @Override
    public double applyAsDouble(double[] position) {
      Mesh.Location there =
          find(position)
              .orElseThrow(
                  () ->
                      new InputException(
                          "the earlier run's mesh does not reach the point "
                              + Words.point(position)));
      return number.at(there.cell(), field.element(there.cell()).values(there.reference()));
    }

    @Override
    public double resolution(double[] position) {
      return find(position)
          .map(there -> RunExtent.width(mesh, there.cell()))
          .orElse(Double.POSITIVE_INFINITY);
    }

    @Override
    public Optional<List<Double>> bounds() {
      return bounds;
    }
  }
}
