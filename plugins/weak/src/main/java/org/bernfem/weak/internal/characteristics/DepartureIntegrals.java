package org.bernfem.weak.internal.characteristics;

import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bernfem.api.ComputationException;
import org.bernfem.api.element.Element;
import org.bernfem.api.element.Quadrature;
import org.bernfem.api.mesh.CellMap;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.api.mesh.Shape;
import org.bernfem.api.parallel.Workers;
import org.bernfem.api.scheme.Boundaries;
import org.bernfem.api.scheme.Field;
import org.bernfem.api.time.Trajectory;
import org.bernfem.space.internal.continuous.ContinuousSpace;
import org.bernfem.toolkit.internal.geometry.Jacobians;
import org.bernfem.toolkit.internal.linear.Dense;
import org.bernfem.weak.internal.characteristics.PreviousSolution.Level;

/**
 * The integrals of earlier states, taken at the departure points of the quadrature points: (19) to
 * (26).
 */
final class DepartureIntegrals {
  /** Below this CFL number the quadrature hardly sees the next cell. */
  private static final double SHORT_STEP = 0.25;

  /** As a share of the mesh's measure. */
  private static final double FEW = 0.15;

  /** Where a trajectory was at the time of a level, and how far that is from its arrival. */
  private record Foot(CellPoint spot, double distance) {}

  private final ContinuousSpace space;
  private final Mesh mesh;
  private final Trajectory trajectory;
  private final int points;
  private final Walk walk;
  private final ShortSteps shortSteps;
  private final List<PreviousSolution> pasts;
  private final boolean isSteadyFlow;

  /** With diffusion the boundary fixes the values, and no {@link #thinInflow} is needed. */
  private final boolean diffuses;

  /** In a steady flow, by cell, level and point: the feet for the latest sizes of steps. */
  private final Foot[][][] kept;

  /** By cell and point, the ratio of measures. */
  private final double[][] measures;

  /** By cell, for the latest sizes of steps. */
  private final boolean[] isShort;

  private List<Double> keptSteps = List.of();

  DepartureIntegrals(
      ContinuousSpace space,
      CharacteristicsScheme.Settings settings,
      Convection convection,
      Boundaries boundaries) {
    this.space = space;
    mesh = space.mesh();
    trajectory = settings.trajectory();
    points = settings.points().orElse(settings.degree() + 2);
    diffuses = convection.diffuses();
    walk = new Walk(mesh);
    shortSteps = new ShortSteps(space, walk, points);
    boolean isExtended = settings.inflow() == CharacteristicsScheme.Inflow.EXTENDED;
    pasts =
        Stream.generate(() -> new PreviousSolution(space, walk, convection, boundaries, isExtended))
            .limit(space.workers().count())
            .toList();
    isSteadyFlow = !convection.isNonlinear() && !convection.velocityUses("t");
    kept = new Foot[mesh.cellCount()][][];
    isShort = new boolean[mesh.cellCount()];
    measures = new double[mesh.cellCount()][];
    Arrays.setAll(measures, cell -> Jacobians.measures(mesh.map(cell), rule(cell)));
  }

  private Quadrature rule(int cell) {
    return space.layout().element(cell).quadrature(points);
  }

  /** The view of a state that the other methods take. */
  Level level(double time, double[] state) {
    Field field = space.field(state, 1);
    return new Level(time, Dense.rows(mesh.cellCount(), cell -> field.coefficients(cell)[0]));
  }

  /**
   * The integrals of a combination of levels against each function.
   *
   * @param levels the latest first. All give the velocity, and those with a weight are followed.
   * @param steps for each weight, the time from its level to the next
   */
  double[] load(double arrivalTime, List<Level> levels, List<Double> steps, double[] weights) {

    pasts.forEach(past -> past.setLevels(levels));
    boolean areKept = isSteadyFlow && steps.equals(keptSteps);
    keptSteps = List.of();
    if (!areKept) {
      markShortCells(levels.get(0).time(), steps.get(0));
    }
    double[] values = space.cellValues(1);
    Workers.Task task =
        (worker, start, end) -> {
          PreviousSolution past = pasts.get(worker);
          for (int cell = start; cell < end; cell++) {
            if (isShort[cell]) {
              store(cell, shortMoments(past, cell, arrivalTime, levels, steps, weights), values);
              continue;
            }
            Foot[][] feet = areKept ? kept[cell] : feet(past, cell, arrivalTime, steps);
            kept[cell] = isSteadyFlow ? feet : new Foot[0][];
            store(cell, moments(past, cell, feet, arrivalTime, levels, weights), values);
          }
        };
    space.workers().run(mesh.cellCount(), task);
    keptSteps = steps;
    return space.sum(values, 1);
  }

  /** A few slow cells, as round the axis of a vortex, keep the paper's rule. */
  private void markShortCells(double time, double step) {
    double excess = 0;
    for (int cell = 0; cell < isShort.length; cell++) {
      isShort[cell] = isShort(pasts.get(0), cell, time, step);
      excess += mesh.shape(cell).measure() * measures[cell][0] * ((isShort[cell] ? 1 : 0) - FEW);
    }
    if (excess < 0) {
      Arrays.fill(isShort, false);
    }
  }

  /**
   * Whether a step crosses so little of a cell, toward any face, that it needs {@link ShortSteps}.
   */
  private boolean isShort(PreviousSolution past, int cell, double time, double step) {
    Shape shape = mesh.shape(cell);
    CellMap map = mesh.map(cell);
    double rate = 0;
    for (int face = 0; face < shape.faceCount(); face++) {
      // A steep velocity may be slow at a face's centre alone, and a polynomial must not be
      // extended far.
      Quadrature onFace = space.layout().element(cell).face(face).quadrature(points);
      for (int k = 0; k < onFace.size(); k++) {
        double[] point = shape.facePoint(face, onFace.point(k));
        double[] position = map.position(point);
        double[] velocity =
            past.from(CellPoint.inside(cell, point, position)).velocity(position, time);
        rate =
            Math.max(
                rate, Math.abs(Dense.dot(velocity, Jacobians.faceNormal(map, shape, face, point))));
      }
    }
    return step * rate * space.degree() < SHORT_STEP * Doubles.min(measures[cell]);
  }

  private double[] shortMoments(
      PreviousSolution past,
      int cell,
      double arrivalTime,
      List<Level> levels,
      List<Double> steps,
      double[] weights) {
    double[] moments = new double[space.layout().element(cell).size()];
    for (int k = 0; k < weights.length; k++) {
      double duration = steps.subList(0, k + 1).stream().mapToDouble(step -> step).sum();
      Function<CellPoint, double[]> departure =
          arrival ->
              trajectory.departure(past.from(arrival), arrival.position(), arrivalTime, duration);
      Dense.addTo(
          moments,
          weights[k],
          shortSteps.moments(past, levels.get(k), cell, measures[cell], arrivalTime, departure));
    }
    return moments;
  }

  private double[] moments(
      PreviousSolution past,
      int cell,
      Foot[][] feet,
      double arrivalTime,
      List<Level> levels,
      double[] weights) {
    double[] carried = new double[measures[cell].length];
    for (int k = 0; k < weights.length; k++) {
      for (int point = 0; point < carried.length; point++) {
        Foot foot = feet[k][point];
        carried[point] +=
            weights[k] * past.value(levels.get(k), foot.spot(), foot.distance(), arrivalTime);
      }
    }
    Dense.multiply(carried, measures[cell]);
    double[] moments = rule(cell).moments().apply(carried);
    for (int k = 0; k < weights.length; k++) {
      Dense.addTo(
          moments, weights[k], unseenInflow(past, levels.get(k), cell, feet[k], arrivalTime));
    }
    return moments;
  }

  /** What enters through those faces of a cell beyond which it has no foot. */
  private double[] unseenInflow(
      PreviousSolution past, Level level, int cell, Foot[] feet, double arrivalTime) {
    double[] moments = new double[space.layout().element(cell).size()];
    for (int face = 0; !diffuses && face < mesh.shape(cell).faceCount(); face++) {
      if (past.hasData(cell, face) && !isCrossed(cell, face, feet)) {
        double measure =
            IntStream.range(0, feet.length)
                .mapToDouble(k -> rule(cell).weight(k) * measures[cell][k])
                .sum();
        double duration = arrivalTime - level.time();
        Dense.addTo(moments, 1, thinInflow(past, level, cell, face, measure, duration));
      }
    }
    return moments;
  }

  private static boolean isCrossed(int cell, int face, Foot[] feet) {
    return Stream.of(feet)
        .map(Foot::spot)
        .anyMatch(spot -> !spot.isInside() && spot.cell() == cell && spot.face() == face);
  }

  private void store(int cell, double[] moments, double[] values) {
    for (int function = 0; function < moments.length; function++) {
      values[space.dof(cell, function, 1)] = moments[function];
    }
  }

  /** Each earlier foot lies on the same trajectory, further back. */
  private Foot[][] feet(PreviousSolution past, int cell, double arrivalTime, List<Double> steps) {
    Quadrature rule = rule(cell);
    CellMap map = mesh.map(cell);
    Foot[][] feet = new Foot[steps.size()][rule.size()];
    for (int point = 0; point < rule.size(); point++) {
      CellPoint arrival =
          CellPoint.inside(cell, rule.point(point), map.position(rule.point(point)));
      Trajectory.Flow flow = past.from(arrival);
      double[] position = arrival.position();
      double time = arrivalTime;
      for (int level = 0; level < feet.length; level++) {
        position = trajectory.departure(flow, position, time, steps.get(level));
        time -= steps.get(level);
        double distance = Dense.norm(Dense.plus(position, -1, arrival.position()));
        if (!Double.isFinite(distance)) {
          throw new ComputationException(
              "the velocity is not finite on the way to "
                  + Arrays.toString(arrival.position())
                  + ", which may lead outside the mesh");
        }
        feet[level][point] = new Foot(walk.toward(arrival, position), distance);
      }
    }
    return feet;
  }

  /**
   * The h / (p |v|) of (42), with each cell's diameter and the velocities at its vertices and
   * centre.
   */
  double unitStep(Level level) {
    PreviousSolution past = pasts.get(0);
    past.setLevels(List.of(level));
    double rate = 0;
    for (int cell = 0; cell < mesh.cellCount(); cell++) {
      Shape shape = mesh.shape(cell);
      CellMap map = mesh.map(cell);
      List<double[]> positions = new ArrayList<>();
      double speed = 0;
      double diameter = 0;
      for (int vertex = 0; vertex <= shape.vertexCount(); vertex++) {
        double[] point = vertex < shape.vertexCount() ? shape.vertex(vertex) : shape.centre();
        double[] position = map.position(point);
        Trajectory.Flow flow = past.from(CellPoint.inside(cell, point, position));
        speed = Math.max(speed, Dense.norm(flow.velocity(position, level.time())));
        for (double[] other : positions) {
          diameter = Math.max(diameter, Dense.norm(Dense.plus(position, -1, other)));
        }
        positions.add(position);
      }
      // A formula may have a removable gap at a vertex, such as the axis of a vortex.
      rate = Double.isFinite(speed) ? Math.max(rate, speed / diameter) : rate;
    }
    return 1 / (space.degree() * rate);
  }

  double l1Norm(double[] state) {
    Level level = level(0, state);
    double sum = 0;
    for (int cell = 0; cell < mesh.cellCount(); cell++) {
      Quadrature rule = rule(cell);
      double[] values = rule.evaluation().apply(level.coefficients()[cell]);
      for (int point = 0; point < values.length; point++) {
        sum += rule.weight(point) * measures[cell][point] * Math.abs(values[point]);
      }
    }
    return sum;
  }

  /**
   * What enters a cell in a layer too thin for any quadrature point to depart from outside: the
   * integrals over it, of the data less a level's values, against each function. Without it, short
   * steps would see no boundary data, and be as unstable as Galerkin's method without them.
   *
   * @param duration the time from the level to the arrival
   */
  private double[] thinInflow(
      PreviousSolution past, Level level, int cell, int face, double cellMeasure, double duration) {
    Element element = space.layout().element(cell);
    Shape shape = space.mesh().shape(cell);
    CellMap map = space.mesh().map(cell);
    Quadrature rule = element.face(face).quadrature(points);
    double[] moments = new double[element.size()];
    for (int index = 0; index < rule.size(); index++) {
      double[] point = shape.facePoint(face, rule.point(index));
      double[] position = map.position(point);
      double[] normal = Jacobians.faceNormal(map, shape, face, point);
      double[] velocity =
          past.from(CellPoint.inside(cell, point, position)).velocity(position, level.time());
      double volume = -duration * Dense.dot(velocity, normal);
      if (volume > 0) {
        // By the trace inequality, a thicker layer would overshoot the data.
        double most =
            cellMeasure / shape.faceShape(face).measure() / Math.pow(space.degree() + 1, 2);
        double[] basis = element.values(point);
        double missing =
            past.dataAt(cell, face, position, level.time())
                - Dense.dot(basis, level.coefficients()[cell]);
        Dense.addTo(moments, rule.weight(index) * Math.min(volume, most) * missing, basis);
      }
    }
    return moments;
  }
}
