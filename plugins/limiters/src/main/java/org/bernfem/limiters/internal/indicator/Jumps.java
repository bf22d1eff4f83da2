package org.bernfem.limiters.internal.indicator;

import static org.bernfem.limiters.internal.indicator.ShapeFactors.FULL;
import static org.bernfem.limiters.internal.indicator.ShapeFactors.FULL_ON_BOXES;
import static org.bernfem.limiters.internal.indicator.ShapeFactors.degree;
import static org.bernfem.limiters.internal.indicator.ShapeFactors.isBox;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bernfem.api.equation.ConservationLaw;
import org.bernfem.api.equation.HasDiffusion;
import org.bernfem.api.equation.HasPositiveQuantities;
import org.bernfem.api.equation.HasProduct;
import org.bernfem.api.equation.HasSource;
import org.bernfem.api.equation.HasStiffSource;
import org.bernfem.api.equation.State;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Gradients;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.limiter.Cell;
import org.bernfem.api.limiter.Indicator;
import org.bernfem.api.mesh.Dimension;
import org.bernfem.api.plugin.Setting;
import org.bernfem.toolkit.limiting.PositiveQuantities;

/**
 * The default indicator: a cell's jumps against its own variation. That ratio falls like h^p where
 * the flow is smooth, and stays where it is not, at any amplitude. Compression lowers the threshold
 * and raises the strength, since a shock keeps steepening and a contact does not.
 *
 * <p>The constants were chosen on the scorecard {@code default-limiter}.
 */
public final class Jumps implements Indicator {

  /** The ratio at which limiting sets in. */
  private static final double ONSET = 0.08;

  /** A relative variation that counts as none. */
  private static final double FLAT = 1e-4;

  /** The same for a scalar, which has its range on the mesh to go by. It is above round-off. */
  private static final double FLAT_SCALAR = 1e-10;

  /**
   * The share of that range which counts as any cell's own variation. It spares the tails of a
   * smooth hump.
   */
  private static final double OF_MESH = 0.01;

  /** At degree 1 it must spare a smooth peak too, whose jumps shrink no faster than its range. */
  private static final double OF_MESH_FOR_LINES = 0.04;

  /** How much more a jump counts in a plane compression. */
  private static final double STEEPENING = 1.3;

  /** Below this share of the fastest wave's speed, a contact counts as resting. */
  private static final double SLOWEST = 1e-3;

  /** How much more a scalar's jump counts. */
  private static final double OF_SCALAR = 2.7;

  /** The share of the step to a neighbour's mean that counts as a scalar's own variation. */
  private static final double NEARBY = 0.4;

  record Settings(
      @Setting(help = Watched.HELP, defaultFrom = Watched.Names.class) List<String> watch,
      @Setting(
              help = "A factor on the jumps. Above 1 it limits more cells, and below 1 fewer.",
              byDefault = "1",
              above = 0)
          double sensitivity) {}

  private final ConservationLaw law;
  private final Watched watched;
  private final MeanSpeed meanSpeed;
  private final List<Vec> axes;
  private final Vec species;
  private final double sensitivity;

  Jumps(Settings settings, ConservationLaw law, Dimension dimension) {
    this.law = law;
    watched = new Watched(settings.watch(), law, dimension);
    meanSpeed = new MeanSpeed(law, dimension.count());
    sensitivity = settings.sensitivity();
    species = watched.species(law, dimension.count()).times(law.variables().size() == 1 ? 0 : 1);
    axes =
        IntStream.range(0, dimension.count())
            .mapToObj(axis -> Vec.unit(dimension.count(), axis))
            .toList();
  }

  @Override
  public Expr strength(Cell cell) {
    List<Vec> velocities = meanSpeed.atFaces(cell);
    Expr viscous =
        law.ability(HasDiffusion.class).map(own -> givenByDiffusion(cell, own)).orElse(Expr.ZERO);
    return law.variables().size() == 1
        ? beyond(ofScalar(cell, velocities), viscous)
        : beyond(ofSystem(cell, velocities, viscous), viscous).max(thinness(cell));
  }

  private static Expr beyond(Expr value, Expr allowed) {
    return allowed.is(0) ? value : value.minus(allowed).max(0);
  }

  /**
   * The strength whose viscosity the law has by itself: 2 over the Péclet number of the nodes'
   * spacing. The low-order scheme diffuses through jumps, so without this it would keep itself on.
   * It is also about the relative size of a system's jump that the viscosity resolves, such as a
   * slow wake's.
   */
  private Expr givenByDiffusion(Cell cell, HasDiffusion diffusion) {
    int width = law.variables().size();
    List<Vec> slopes = Gradients.symbolic(width, axes.size());
    Vec flux =
        diffusion.diffusiveFlux(
            State.symbolic(law, axes.size()), slopes, Vec.of(axes.size(), axis -> Expr.ONE));
    if (slopes.stream().anyMatch(own -> Collections.disjoint(own.symbols(), flux.symbols()))) {
      return Expr.ZERO;
    }
    Expr least =
        cell.nodes()
            .min(
                node ->
                    Vec.of(diffusion.diffusivity(node.state(), Gradients.zero(width, axes.size()))))
            .get(0);
    Expr narrowest =
        cell.faces().stream().map(face -> face.area().norm()).reduce(Expr::min).orElseThrow();
    return least
        .times(narrowest)
        .times(2.0 * (degree(cell) + 1))
        .over(cell.measure())
        .over(speed(cell.mean()));
  }

  /** A shock that stands within a cell shows no jump, so strong compression counts by itself. */
  private Expr ofSystem(Cell cell, List<Vec> velocities, Expr viscous) {
    Expr speed = speed(cell.mean());
    Vec strain = meanSpeed.strain(cell, velocities, speed);
    Expr compression = meanSpeed.compression(strain);
    // It is 1 for a plane compression, and 0 for a vortex or a shear layer.
    Expr purity = compression.over(strain.norm().plus(0.01)).squared().min(1);
    Ratio found = ratio(cell, velocities, speed, Expr.ZERO, viscous);
    Expr ratio =
        found.value().times(purity.times(STEEPENING).plus(1)).times(ShapeFactors.shapeFactor(cell));
    Expr trouble = ramp(ratio, ONSET, ShapeFactors.full(cell)).max(ramp(compression, 0.3, 0.75));
    if (cell.dampsAllJumps()) {
      trouble = trouble.max(atSlowContact(cell, velocities, speed, ratio, found.variation()));
    }
    // From a contact to a strong shock.
    Expr most = ramp(compression, 0, 1.2).times(0.45).plus(0.33).times(ShapeFactors.weight(cell));
    return trouble.times(most.min(1));
  }

  /**
   * A contact varies at an even speed, where sound varies that as much as its state. The slower it
   * is, the more of its jumps the faces damp away, while it goes on ringing; and the more the
   * low-order scheme diffuses it. Both are made up for, so that it looks the same at any Mach
   * number.
   */
  private Expr atSlowContact(
      Cell cell, List<Vec> velocities, Expr speed, Expr ratio, Expr variation) {
    Vec own = meanSpeed.at(cell.mean());
    Expr drift = own.norm().over(speed);
    Expr spread =
        greatest(
            Vec.of(
                velocities.stream()
                    .map(other -> other.minus(own))
                    .map(gap -> gap.dot(gap))
                    .toList()));
    Expr pace =
        drift
            .plus(spread.sqrt().times(ShapeFactors.hiddenRange(cell)).over(speed.times(variation)))
            .max(SLOWEST);
    return ramp(ratio.over(pace), ONSET, FULL_ON_BOXES)
        .times(drift.minus(SLOWEST).max(0))
        .times(Expr.ONE.minus(ramp(pace, 0.25, 0.45)));
  }

  /**
   * Where the first positive quantity, a density or a depth, falls to a few percent within a cell,
   * what it divides is out of control: a velocity would grow until it stalls the step.
   */
  private Expr thinness(Cell cell) {
    return law.ability(HasPositiveQuantities.class)
        .filter(
            has ->
                PositiveQuantities.carrier(
                        law, PositiveQuantities.of(law, axes.size()), axes.size())
                    .isPresent())
        .map(
            has -> {
              Function<Cell.Node, Vec> first =
                  node -> Vec.of(has.positiveQuantities(node.state()).get(0).value());
              Expr share =
                  cell.nodes()
                      .min(first)
                      .get(0)
                      .over(cell.nodes().max(first).get(0).max(Double.MIN_NORMAL));
              return Expr.ONE.minus(ramp(share, 0.01, 0.1));
            })
        .orElse(Expr.ZERO);
  }

  /**
   * A scalar has no positivity limiter behind it, and must keep its range more closely. It has no
   * background either, to give a size or a speed where it passes zero, so the neighbours lend
   * theirs. By their speed a smooth zero has a compression near 1, and a standing shock one of 2.
   */
  private Expr ofScalar(Cell cell, List<Vec> velocities) {
    Expr speed = speed(cell.mean());
    Expr step = Expr.ZERO;
    for (Cell.Face face : cell.faces()) {
      speed = speed.max(speed(cell.mean().with(face.neighbour())));
      step = step.max(greatest(stepTo(cell, face).map(Expr::abs)));
    }
    Expr compression = meanSpeed.compression(meanSpeed.strain(cell, velocities, speed));
    // With a flux that is not convex, a shock can stand in a cell whose faces have the same speed.
    Expr hidden = ramp(meanSpeed.swing(cell, speed), 1.1, 1.5);
    Expr onMesh = greatest(watched.change(cell.mean(), cell.meshRange()).map(Expr::abs));
    Expr nearby =
        step.plus(isBox(cell) ? peak(cell) : Expr.ZERO)
            .times(NEARBY)
            .plus(onMesh.times(degree(cell) == 1 ? OF_MESH_FOR_LINES : OF_MESH));
    Function<Cell.Node, Vec> values = node -> node.state().values();
    Expr least = cell.nodes().min(values).get(0);
    Expr most = cell.nodes().max(values).get(0);
    Expr share = most.minus(least).over(cell.meshRange().get(0).max(Double.MIN_NORMAL));
    // A product's compression does not show in the flux's speeds.
    Expr isNoSlope =
        law.ability(HasProduct.class).isPresent()
            ? Expr.ONE
            : bend(cell)
                .max(ramp(compression, 0, 0.4))
                .max(
                    ramp(share.max(step.over(onMesh.max(Double.MIN_NORMAL))), 0.12, 0.2)
                        .times(isUnsustained(cell, most.minus(least), speed)));
    Expr ratio =
        ratio(cell, velocities, speed, nearby, Expr.ZERO).value().times(OF_SCALAR).times(isNoSlope);
    // A step that has just entered hides in its cell, and no level cell upstream tells of it.
    Expr trouble =
        ramp(ratio, ONSET, FULL)
            .max(ramp(compression, 1.4, 1.7))
            .max(hidden)
            .max(
                ramp(share, 0.95, 0.99)
                    .times(hasInflow(cell, velocities))
                    .times(isBesidePlateau(cell, least, most)));
    double atContact = degree(cell) == 1 ? 1 : 0.7;
    // At a shock it takes the whole low-order scheme, since a share of DG can feed on its aliasing.
    return trouble.times(ramp(compression, 0, 0.4).times(1 - atContact).plus(atContact));
  }

  /** A steep slope is a front, unless a source makes that much of a change across the cell. */
  private Expr isUnsustained(Cell cell, Expr range, Expr speed) {
    Expr source =
        Stream.of(
                law.ability(HasSource.class).map(has -> has.source(cell.mean())),
                law.ability(HasStiffSource.class).map(has -> has.stiffSource(cell.mean())))
            .flatMap(Optional::stream)
            .map(own -> own.get(0))
            .reduce(Expr.ZERO, Expr::plus);
    if (source.is(0)) {
      return Expr.ONE;
    }
    Expr surface = Vec.of(cell.faces().stream().map(face -> face.area().norm()).toList()).sum();
    Expr change =
        source.abs().times(cell.measure().times(2.0 * axes.size())).over(surface.times(speed));
    return Expr.ONE.minus(ramp(change.over(range.max(Double.MIN_NORMAL)), 0.25, 0.5));
  }

  /**
   * Whether a neighbour's mean lies at an end of a cell's range, as it does ahead of a step and not
   * in a coarse wave.
   */
  private static Expr isBesidePlateau(Cell cell, Expr least, Expr most) {
    Expr range = most.minus(least).max(Double.MIN_NORMAL);
    return greatest(
        Vec.of(
            cell.faces().stream()
                .map(
                    face -> {
                      Expr mean = face.neighbour().get(0);
                      return ramp(
                              mean.minus(least).min(most.minus(mean)).over(range).negated(),
                              -0.04,
                              -0.02)
                          .times(face.isBoundary().not());
                    })
                .toList()));
  }

  private static Expr hasInflow(Cell cell, List<Vec> velocities) {
    return greatest(
        Vec.of(
            velocities.size(),
            k ->
                cell.faces()
                    .get(k)
                    .isBoundary()
                    .and(velocities.get(k).dot(cell.faces().get(k).area()).lessThan(Expr.ZERO))));
  }

  /**
   * How far a scalar's mean stands out from two opposite neighbours: it does at the crest of a
   * coarse wave, and not beside a step.
   */
  private Expr peak(Cell cell) {
    Expr height = Expr.ZERO;
    List<Cell.Face> faces = cell.faces();
    for (int i = 0; i < faces.size(); i++) {
      for (int j = 0; j < i; j++) {
        Vec one = faces.get(i).area();
        Vec other = faces.get(j).area();
        Expr opposition = one.dot(other).over(one.norm().times(other.norm())).negated();
        Vec common =
            stepTo(cell, faces.get(i))
                .zip(stepTo(cell, faces.get(j)), (a, b) -> a.min(b).max(a.max(b).negated()).max(0));
        height = height.max(opposition.times(greatest(common)));
      }
    }
    return height;
  }

  private Vec stepTo(Cell cell, Cell.Face face) {
    return watched.at(cell.mean().with(face.neighbour())).minus(watched.at(cell.mean()));
  }

  /**
   * The greatest jump over the greatest range, and that range, each against its quantity's size.
   */
  private record Ratio(Expr value, Expr variation) {}

  /** Takes a variation beside the cell, which is added to its own. */
  private Ratio ratio(Cell cell, List<Vec> velocities, Expr speed, Expr nearby, Expr viscous) {
    State mean = cell.mean();
    Vec range =
        cell.nodes()
            .max(node -> watched.levelled(node.state()))
            .minus(cell.nodes().min(node -> watched.levelled(node.state())));
    // The tail of a species is small against its range on the mesh, and must not limit the rest.
    Vec tails = species.zip(watched.change(mean, cell.meshRange()), Expr::times).times(OF_MESH);
    Vec size = watched.sizes(law, mean, axes, speed).plus(tails);
    Vec weights =
        size.plus(range).map(scale -> scale.plus(nearby).max(Double.MIN_NORMAL).reciprocal());
    List<Vec> jumps =
        cell.faceMeans(
            (inner, outer) ->
                watched.levelled(outer).minus(watched.levelled(inner)).map(Expr::abs));
    Vec jump = watched.change(mean, cell.roughness()).map(Expr::abs);
    for (int k = 0; k < jumps.size(); k++) {
      jump =
          jump.zip(
              Vec.choose(letsWavesIn(cell, k, velocities.get(k)), range, jumps.get(k)), Expr::max);
    }
    jump = jump.zip(tails, (own, tail) -> beyond(own, tail.times(ONSET / OF_SCALAR)));
    Expr variation =
        greatest(range.map(own -> own.plus(nearby)).zip(weights, Expr::times))
            .plus(law.variables().size() == 1 ? FLAT_SCALAR : FLAT);
    return new Ratio(
        beyond(greatest(watched.withoutShear(jump).zip(weights, Expr::times)), viscous)
            .over(variation)
            .times(sensitivity * ShapeFactors.degreeFactor(cell)),
        variation);
  }

  /**
   * How far a scalar's neighbouring means are from a plane, from 0 to 1. The limited scheme makes
   * jumps of its own on any slope, so if these counted it would stay on once a front had passed. A
   * front is held by its flanks.
   */
  private static Expr bend(Cell cell) {
    // A boundary lies half as far as a neighbour's centre, and a limited cell may lag by the rest.
    double plane = isBox(cell) ? 0.2 : 0.3;
    return ramp(bend(cell, 2).min(bend(cell, 1)), plane, plane + 0.2);
  }

  private static Expr bend(Cell cell, double atBoundary) {
    Vec steps =
        Vec.of(
            cell.faces().stream()
                .map(
                    face ->
                        face.neighbour()
                            .minus(cell.mean().values())
                            .get(0)
                            .times(face.isBoundary().times(atBoundary - 1).plus(1)))
                .toList());
    return steps.sum().abs().over(steps.map(Expr::abs).sum().max(Double.MIN_NORMAL));
  }

  /**
   * Where a wave enters by a boundary that copies the inner state, plain DG feeds on its own
   * polynomial, and no jump tells of it. The slowest wave is about twice the mean speed less the
   * fastest.
   */
  private Expr letsWavesIn(Cell cell, int face, Vec velocity) {
    Vec area = cell.faces().get(face).area();
    Vec normal = area.over(area.norm());
    return cell.faces()
        .get(face)
        .isOpen()
        .and(velocity.dot(normal).times(2).lessThan(law.waveSpeed(cell.mean(), normal)));
  }

  private Expr speed(State state) {
    return greatest(Vec.of(axes.stream().map(axis -> law.waveSpeed(state, axis)).toList()))
        .max(Double.MIN_NORMAL);
  }

  private static Expr ramp(Expr value, double low, double high) {
    return value.minus(low).times(1 / (high - low)).clip(Expr.ZERO, Expr.ONE);
  }

  static Expr greatest(Vec values) {
    return values.components().stream().reduce(Expr::max).orElseThrow();
  }
}
