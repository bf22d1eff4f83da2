package org.bernfem.space.internal.law;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import org.bernfem.api.equation.HasFreeStream;
import org.bernfem.api.equation.HasVectorVariables;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.api.scheme.Boundaries;
import org.bernfem.api.scheme.BoundaryTotals;
import org.bernfem.space.internal.geometry.Rings;
import org.bernfem.toolkit.internal.linear.Dense;

/** Turns the sums of a scheme's boundary fluxes into the totals of a summary. */
public final class BoundarySums {
  /**
   * Nothing crosses a boundary if no more than this share of its terms is left of the first flux.
   */
  private static final double CLOSED = 1e-12;

  private BoundarySums() {}

  /** The numbers to sum: the fluxes, then the size of the first and of its terms. */
  public static Vec row(Vec flux, Expr firstVariable, Expr viscosity) {
    return flux.concat(Vec.of(flux.get(0).abs(), firstVariable.abs().times(viscosity)));
  }

  /**
   * The totals of each group. It is collective.
   *
   * @param sumsOf this rank's sums of the rows, over the faces whose groups pass a test
   */
  public static List<BoundaryTotals> totals(
      LawServices services, Function<Predicate<List<Mesh.Group>>, double[]> sumsOf) {
    return services.mesh().boundaryPatches().stream()
        .flatMap(patch -> patch.groups().stream())
        .map(Mesh.Group::name)
        .distinct()
        .sorted()
        .map(
            name ->
                totals(
                    services,
                    name,
                    sumsOf.apply(
                        groups -> groups.stream().anyMatch(group -> group.name().equals(name)))))
        .toList();
  }

  private static BoundaryTotals totals(LawServices services, String name, double[] sums) {
    services.ranks().sum(sums);
    int width = sums.length - 2;
    boolean isClosed = sums[width] <= CLOSED * sums[width + 1];
    Optional<BoundaryTotals.Force> force =
        services
            .law()
            .ability(HasVectorVariables.class)
            .flatMap(has -> has.vectors().stream().findFirst())
            .filter(momentum -> isClosed)
            .map(
                momentum ->
                    force(
                        services.boundaries(),
                        momentum.stream()
                            // Radial forces cancel around a ring.
                            .limit(Rings.of(services.law()) ? 1 : momentum.size())
                            .mapToDouble(k -> sums[k])
                            .toArray()));
    return new BoundaryTotals(name, Arrays.stream(sums, 0, width).boxed().toList(), force);
  }

  private static BoundaryTotals.Force force(Boundaries boundaries, double[] momentumFlux) {
    Optional<HasFreeStream> stream =
        boundaries.all().stream()
            .filter(HasFreeStream.class::isInstance)
            .map(HasFreeStream.class::cast)
            .filter(given -> given.referenceForce() > 0)
            .findFirst();
    double[] along =
        Arrays.copyOf(Doubles.toArray(stream.map(HasFreeStream::velocity).orElse(List.of(1.0))), 3);
    double[] across =
        along[0] == 0 && along[1] == 0
            ? new double[] {0, 1, 0}
            : new double[] {-along[1], along[0], 0};
    double[] force = Arrays.copyOf(momentumFlux, 3);
    return new BoundaryTotals.Force(
        Dense.dot(force, along) / Dense.norm(along),
        Dense.dot(force, across) / Dense.norm(across),
        stream.stream().mapToDouble(HasFreeStream::referenceForce).findFirst());
  }
}
