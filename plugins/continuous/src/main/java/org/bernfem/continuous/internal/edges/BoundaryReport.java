package org.bernfem.continuous.internal.edges;

import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.bernfem.api.equation.HasFreeStream;
import org.bernfem.api.equation.HasVectorVariables;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.api.scheme.BoundaryTotals;
import org.bernfem.continuous.internal.edges.graph.BoundaryLinks;
import org.bernfem.continuous.internal.edges.rate.EdgeSpace;
import org.bernfem.continuous.internal.edges.rate.LinkEnd;
import org.bernfem.space.internal.layout.Steps;
import org.bernfem.space.internal.layout.Table;
import org.bernfem.toolkit.internal.linear.Dense;

/** Sums the scheme's own boundary fluxes by the names of the mesh's groups. */
final class BoundaryReport {
  /**
   * Nothing crosses a boundary if no more than this share of its terms is left of the first flux.
   */
  private static final double CLOSED = 1e-12;

  private final EdgeSpace space;
  private final List<String> names;
  private final List<Table> fluxes = new ArrayList<>();
  private final Steps kernels = new Steps();

  BoundaryReport(EdgeSpace space) {
    this.space = space;
    names =
        space.services().mesh().boundaryPatches().stream()
            .flatMap(patch -> patch.groups().stream())
            .map(Mesh.Group::name)
            .distinct()
            .sorted()
            .toList();
    for (BoundaryLinks links : space.boundaries()) {
      Table table = links.table(space.width() + 2);
      fluxes.add(table);
      kernels.add(space.filling("boundary flux", table, own -> row(space.boundary(own, links))));
    }
  }

  /** The fluxes, then the size of the first and of its terms. */
  private static Vec row(LinkEnd end) {
    Vec flux = end.outflow();
    return flux.concat(Vec.of(flux.get(0).abs(), end.own().get(0).abs().times(end.viscosity())));
  }

  /** The totals for the space's state. It is collective. */
  List<BoundaryTotals> totals() {
    kernels.run();
    return names.stream().map(this::totalsOf).toList();
  }

  private BoundaryTotals totalsOf(String name) {
    int width = space.width();
    double[] sums = sumRows(name);
    boolean isClosed = sums[width] <= CLOSED * sums[width + 1];
    Optional<BoundaryTotals.Force> force =
        space
            .law()
            .ability(HasVectorVariables.class)
            .flatMap(has -> has.vectors().stream().findFirst())
            .filter(momentum -> isClosed)
            .map(momentum -> force(momentum.stream().mapToDouble(k -> sums[k]).toArray()));
    return new BoundaryTotals(name, Arrays.stream(sums, 0, width).boxed().toList(), force);
  }

  /** The sums of each {@link #row} over a group's faces on all ranks. */
  private double[] sumRows(String name) {
    Mesh mesh = space.services().mesh();
    double[] sums = new double[space.width() + 2];
    for (int set = 0; set < fluxes.size(); set++) {
      List<BoundaryLinks.Link> links = space.boundaries().get(set).links();
      for (int k = 0; k < links.size(); k++) {
        BoundaryLinks.Link link = links.get(k);
        if (link.cell() < mesh.cellCount()
            && mesh.groups(link.cell(), link.face()).stream()
                .anyMatch(group -> group.name().equals(name))) {
          for (int column = 0; column < sums.length; column++) {
            sums[column] += fluxes.get(set).get(k, column);
          }
        }
      }
    }
    space.services().ranks().sum(sums);
    return sums;
  }

  private BoundaryTotals.Force force(double[] momentumFlux) {
    Optional<HasFreeStream> stream =
        space.services().boundaries().all().stream()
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
