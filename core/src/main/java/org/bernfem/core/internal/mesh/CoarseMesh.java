package org.bernfem.core.internal.mesh;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.bernfem.api.Warnings;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.mesh.HasBoxes;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.api.mesh.MeshSource;
import org.bernfem.api.mesh.Shape;
import org.bernfem.api.parallel.Ranks;
import org.bernfem.core.internal.mesh.partition.BoxWindow;
import org.bernfem.core.internal.mesh.partition.Load;
import org.bernfem.core.internal.mesh.partition.Partition;
import org.bernfem.core.internal.mesh.partition.Portion;
import org.bernfem.core.internal.mesh.partition.Reach;
import org.bernfem.core.internal.mesh.periodic.PeriodicJoiner;
import org.bernfem.core.internal.mesh.periodic.PeriodicLinks;
import org.bernfem.core.internal.mesh.periodic.PeriodicSides;
import org.bernfem.core.internal.mesh.source.ExactCurves;
import org.bernfem.core.internal.mesh.source.Materials;
import org.bernfem.core.internal.mesh.source.MeshSize;
import org.bernfem.core.internal.mesh.source.SourceListing;
import org.bernfem.core.internal.mesh.source.VertexInterpolant;
import org.bernfem.core.internal.mesh.topology.Cells;
import org.bernfem.core.internal.mesh.topology.ConformityCheck;
import org.bernfem.core.internal.mesh.topology.Faces;
import org.bernfem.core.internal.mesh.topology.MeshFault;

/** Reads, checks and joins a source's cells: all of them, or the boxes that this rank needs. */
final class CoarseMesh {
  private final MeshSource source;
  private final MeshOptions options;
  private final Ranks ranks;
  private final Warnings warnings;
  private final SourceListing listing;
  private List<Mesh.Group> innerGroups = List.of();

  private Map<String, Expr> nodeValues = Map.of();

  CoarseMesh(MeshSource source, MeshOptions options, Ranks ranks, Warnings warnings) {
    this.warnings = warnings;
    listing = new SourceListing(warnings);
    this.source = source;
    this.options = options;
    this.ranks = ranks;
  }

  Portion read() {
    return source instanceof HasBoxes lattice && options.curves().isEmpty()
        ? window(lattice)
        : whole();
  }

  /** The formulas for the source's values at its nodes, once it is read. */
  Map<String, Expr> nodeValues() {
    return nodeValues;
  }

  List<Mesh.Group> innerGroups() {
    return innerGroups;
  }

  Materials materials() {
    return listing.materials();
  }

  private Portion whole() {
    source.fill(listing);
    Cells cells = listing.cells().alongCurve();
    checkSize(cells.count(), cells.dimension());
    cells.sortTetrahedra();
    if (!options.curves().isEmpty()) {
      ExactCurves.bend(Faces.connect(cells, listing.groups()), options.curves());
    }
    Faces faces = Faces.connect(cells, listing.groups());
    innerGroups = faces.groupInnerFaces(listing.facesAnywhere());
    nodeValues = VertexInterpolant.formulas(cells, listing.nodeValues());
    checkAndJoin(faces, options.periodic());
    Load total = Load.NONE;
    for (int cell = 0; cell < cells.count(); cell++) {
      total = total.plus(Load.of(cells.shape(cell), options.refine()));
    }
    Partition partition = new Partition(total, ranks.rank(), ranks.count());
    return Portion.of(faces, partition, options.refine(), Map.of());
  }

  private Portion window(HasBoxes lattice) {
    int[] counts = lattice.boxCounts();
    // The boxes alone go first, as the exact count could overflow.
    checkSize(Arrays.stream(counts).asDoubleStream().reduce(1, (a, b) -> a * b), counts.length);
    checkSize(
        Arrays.stream(Shape.values())
            .mapToDouble(shape -> (double) lattice.cellCount(shape, new int[counts.length], counts))
            .sum(),
        counts.length);
    Reach reach = reach(lattice);
    BoxWindow window = new BoxWindow(lattice, options.refine(), reach, ranks);
    MeshSize.check(window.listedCells());
    lattice.fill(listing, window.takeBoxes());
    Cells cells = listing.cells();
    if (cells.count() != window.listedCells()) {
      throw new MeshFault(
          "it lists " + cells.count() + " cells in boxes that have " + window.listedCells());
    }
    cells.sortTetrahedra();
    Faces faces = Faces.connect(cells, listing.groups());
    faces.cutAtUngroupedFaces();
    Predicate<List<String>> isHere = axis -> reach.wrappedAxes().isEmpty() || hasEnds(faces, axis);
    checkAndJoin(faces, options.periodic().map(axes -> axes.stream().filter(isHere).toList()));
    return Portion.of(faces, window.partition(), options.refine(), window.gaps());
  }

  /**
   * Where plain bricks are joined along axes, a box's partner is known. Otherwise it takes all the
   * sides to find the motion, or to see that a warp lays the mesh over itself.
   */
  private Reach reach(HasBoxes lattice) {
    // Which nodes of a curved cell count as straight depends on its neighbours.
    int layers = Portion.layers(options.refine()) + (lattice.isWarped() ? 1 : 0);
    List<List<String>> entries = options.periodic().orElse(List.of());
    if (entries.isEmpty()) {
      return new Reach(layers, Set.of(), lattice.isWarped() ? 1 : 0);
    }
    int dimension = lattice.boxCounts().length;
    Set<Integer> wrapped =
        entries.stream()
            .map(entry -> PeriodicSides.axisOf(entry, dimension))
            .collect(Collectors.toSet());
    return lattice.isWarped() || wrapped.contains(-1) || wrapped.size() < entries.size()
        ? new Reach(layers, Set.of(), layers)
        : new Reach(layers, wrapped, 0);
  }

  private static boolean hasEnds(Faces faces, List<String> axis) {
    String side = axis.get(0).toLowerCase(Locale.ROOT) + "min";
    return Arrays.stream(faces.boundary())
        .anyMatch(face -> faces.groups(face).stream().anyMatch(group -> group.name().equals(side)));
  }

  private void checkSize(double cells, int dimension) {
    MeshSize.check(cells * Math.pow(2, (double) dimension * options.refine()) / ranks.count());
  }

  private void checkAndJoin(Faces faces, Optional<List<List<String>>> periodic) {
    ConformityCheck.run(source.name(), faces, warnings);
    PeriodicJoiner joiner = new PeriodicJoiner(faces);
    if (periodic.isPresent()) {
      periodic.get().stream().distinct().forEach(new PeriodicSides(faces, joiner)::join);
    } else {
      PeriodicLinks.join(listing.links(), listing.sides(), faces, joiner);
    }
    joiner.alignSides();
  }
}
