package org.bernfem.continuous.internal.edges;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.api.scheme.BoundaryTotals;
import org.bernfem.continuous.internal.edges.graph.BoundaryLinks;
import org.bernfem.continuous.internal.edges.rate.EdgeSpace;
import org.bernfem.continuous.internal.edges.rate.LinkEnd;
import org.bernfem.space.internal.law.BoundarySums;
import org.bernfem.space.internal.layout.Steps;
import org.bernfem.space.internal.layout.Table;

/** Sums the scheme's own boundary fluxes by the names of the mesh's groups. */
final class BoundaryReport {

  private final EdgeSpace space;

  private final List<Table> fluxes = new ArrayList<>();
  private final Steps kernels = new Steps();

  BoundaryReport(EdgeSpace space) {
    this.space = space;

    for (BoundaryLinks links : space.boundaries()) {
      Table table = links.table(space.width() + 2);
      fluxes.add(table);
      kernels.add(space.filling("boundary flux", table, own -> row(space.boundary(own, links))));
    }
  }

  private static Vec row(LinkEnd end) {
    return BoundarySums.row(end.outflow(), end.own().get(0), end.viscosity());
  }

  /** The totals for the space's state. It is collective. */
  List<BoundaryTotals> totals() {
    kernels.run();
    return BoundarySums.totals(space.services(), this::sumRows);
  }

  /** The sums of each {@link #row} over this rank's faces whose groups pass a test. */
  private double[] sumRows(Predicate<List<Mesh.Group>> isWanted) {
    Mesh mesh = space.services().mesh();
    double[] sums = new double[space.width() + 2];
    for (int set = 0; set < fluxes.size(); set++) {
      List<BoundaryLinks.Link> links = space.boundaries().get(set).links();
      for (int k = 0; k < links.size(); k++) {
        BoundaryLinks.Link link = links.get(k);
        if (link.cell() < mesh.cellCount()
            && isWanted.test(mesh.groups(link.cell(), link.face()))) {
          for (int column = 0; column < sums.length; column++) {
            sums[column] += fluxes.get(set).get(k, column);
          }
        }
      }
    }
    return sums;
  }
}
