package org.bernfem.core.internal.mesh;

import com.google.common.base.Suppliers;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.mesh.CellMap;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.api.mesh.Mesh.Patch;
import org.bernfem.api.mesh.Shape;
import org.bernfem.core.internal.mesh.partition.Partition;
import org.bernfem.core.internal.mesh.partition.Portion;
import org.bernfem.core.internal.mesh.source.Materials;
import org.bernfem.core.internal.mesh.topology.CellLocator;
import org.bernfem.core.internal.mesh.topology.Cells;
import org.bernfem.core.internal.mesh.topology.Faces;
import org.bernfem.core.internal.words.Words;

/** The read-only view of one rank's finished {@link Portion}. */
public final class AssembledMesh implements Mesh {
  /** How far outside a cell, in reference coordinates, a point still counts as in it. */
  private static final double LOCATE_TOLERANCE = 1e-10;

  private final Portion portion;
  private final List<Group> innerGroups;
  private final Materials materials;
  private final Cells cells;
  private final Faces faces;
  private final Partition partition;
  private final int ownedCount;
  private final long firstIndex;
  private final long[] ghostIndices;
  private final int[] ghostOwners;
  private final Census census;
  private final Map<String, Expr> nodeValues;
  private final Supplier<CellLocator> locator;

  /** Takes a portion whose owned cells come first. */
  AssembledMesh(
      Portion portion,
      Census census,
      Map<String, Expr> nodeValues,
      List<Group> innerGroups,
      Materials materials) {
    this.portion = portion;
    this.innerGroups = innerGroups;
    this.materials = materials;
    this.nodeValues = nodeValues;
    this.census = census;
    faces = portion.faces();
    cells = faces.cells();
    partition = portion.partition();
    ownedCount = (int) portion.owned().count();
    firstIndex = ownedCount == 0 ? 0 : portion.index(0);
    ghostIndices = IntStream.range(ownedCount, cells.count()).mapToLong(portion::index).toArray();
    ghostOwners = IntStream.range(ownedCount, cells.count()).map(portion::owner).toArray();
    locator = Suppliers.memoize(() -> new CellLocator(cells, ownedCount, LOCATE_TOLERANCE));
  }

  public Materials materials() {
    return materials;
  }

  /** This mesh, in which cells of several groups have a material for each set of groups. */
  public AssembledMesh withSetsAsMaterials() {
    return new AssembledMesh(portion, census, nodeValues, innerGroups, materials.bySets());
  }

  @Override
  public List<Group> innerGroups(int cell, int face) {
    return faces.innerGroups(faces.face(cell, face));
  }

  @Override
  public List<Group> innerGroups() {
    return innerGroups;
  }

  @Override
  public int dimension() {
    return cells.dimension();
  }

  @Override
  public int cellCount() {
    return ownedCount;
  }

  @Override
  public int ghostCount() {
    return ghostIndices.length;
  }

  @Override
  public int owner(int ghost) {
    return ghost < ownedCount ? Mesh.super.owner(ghost) : ghostOwners[ghost - ownedCount];
  }

  @Override
  public long globalIndex(int cell) {
    return cell < ownedCount ? firstIndex + cell : ghostIndices[cell - ownedCount];
  }

  @Override
  public long globalCellCount() {
    return partition.total().cells();
  }

  @Override
  public long fingerprint() {
    return census.fingerprint();
  }

  @Override
  public List<Patch> boundaryPatches() {
    return census.patches();
  }

  @Override
  public Shape shape(int cell) {
    return cells.shape(cell);
  }

  @Override
  public CellMap map(int cell) {
    return cells.map(cell);
  }

  @Override
  public long label(int cell) {
    return cells.label(cell);
  }

  @Override
  public int material(int cell) {
    return materials.number(cells.label(cell), cells.material(cell));
  }

  @Override
  public int neighbour(int cell, int face) {
    int own = faces.face(cell, face);
    return faces.isBoundary(own) ? NO_CELL : faces.cell(faces.across(own));
  }

  @Override
  public int neighbourFace(int cell, int face) {
    int own = faces.face(cell, face);
    return faces.isBoundary(own) ? NO_CELL : faces.local(faces.across(own));
  }

  @Override
  public int matchingVertex(int cell, int face, int position) {
    return faces.matchingVertex(faces.face(cell, face), position);
  }

  @Override
  public Optional<double[][]> rotation(int cell, int face) {
    return faces
        .rotation(faces.face(cell, face))
        .map(matrix -> Arrays.stream(matrix).map(double[]::clone).toArray(double[][]::new));
  }

  @Override
  public List<Group> groups(int cell, int face) {
    return faces.groups(faces.face(cell, face));
  }

  @Override
  public Optional<Location> locate(double[] position) {
    if (position.length != dimension()) {
      throw new IllegalArgumentException(
          Words.point(position) + " is no point of a mesh of dimension " + dimension());
    }
    return locator.get().find(position, LOCATE_TOLERANCE);
  }

  @Override
  public Optional<Expr> nodeValues(String name) {
    return Optional.ofNullable(nodeValues.get(name));
  }
}
