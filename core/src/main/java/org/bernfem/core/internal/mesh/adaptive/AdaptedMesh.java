package org.bernfem.core.internal.mesh.adaptive;

import java.nio.ByteBuffer;
import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.mesh.AdaptiveMesh;
import org.bernfem.api.mesh.CellMap;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.api.mesh.Mesh.Patch;
import org.bernfem.api.mesh.Shape;
import org.bernfem.api.parallel.Ranks;
import org.bernfem.core.internal.mesh.geometry.MapInverse;
import org.bernfem.core.internal.mesh.geometry.PolynomialMap;

/** This rank's share of the leaves over a whole mesh, as they are now. */
public final class AdaptedMesh implements AdaptiveMesh {
  /**
   * How far outside a child, in its reference coordinates, a point of its parent still counts as in
   * it.
   */
  private static final double LOCATE_TOLERANCE = 1e-7;

  private final Mesh whole;
  private final Ranks ranks;
  private final int levels;
  private final Forest forest;
  private final boolean hasRotations;
  private Leaves leaves;
  private long revision;

  @SuppressWarnings("ArrayRecordComponent") // The caller owns the array.
  private record Found(int cell, double[] reference) implements Location {}

  /** Starts with the cells of a mesh that every rank holds whole. */
  public AdaptedMesh(Mesh whole, int levels, Ranks ranks) {
    this.whole = whole;
    this.levels = levels;
    this.ranks = ranks;
    forest = new Forest(whole);
    leaves = new Leaves(forest, ranks);
    hasRotations =
        IntStream.range(0, whole.cellCount())
            .anyMatch(
                cell ->
                    IntStream.range(0, whole.shape(cell).faceCount())
                        .anyMatch(face -> whole.rotation(cell, face).isPresent()));
  }

  public Ranks ranks() {
    return ranks;
  }

  /** The mesh of level 0. */
  public Mesh whole() {
    return whole;
  }

  /**
   * Splits and merges for an indicator's value in each owned cell, and shares the cells anew. It is
   * collective.
   */
  public Optional<MeshChange> adapt(double[] values, Marking marking) {
    ByteBuffer own = ByteBuffer.allocate(Float.BYTES * values.length);
    Arrays.stream(values).forEach(value -> own.putFloat((float) value));
    FloatBuffer all = FloatBuffer.allocate(leaves.all().size());
    ranks
        .allToAll(Collections.nCopies(ranks.count(), own.array()))
        .forEach(bytes -> all.put(ByteBuffer.wrap(bytes).asFloatBuffer()));
    forest.adapt(leaves.all(), all.array(), marking);
    if (forest.splits().equals(leaves.splits())) {
      return Optional.empty();
    }
    Leaves before = leaves;
    show(new Leaves(forest, ranks));
    return Optional.of(new MeshChange(whole, levels, ranks, before, leaves));
  }

  /** Goes back to the cells before the latest change. */
  public void undo(MeshChange change) {
    restore(change.before().splits().toByteArray());
  }

  /** Which cells are split: a bit for each one, before those of its children. */
  public byte[] refinement() {
    return leaves.splits().toByteArray();
  }

  public void restore(byte[] refinement) {
    forest.restore(BitSet.valueOf(refinement));
    show(new Leaves(forest, ranks));
  }

  private void show(Leaves now) {
    leaves = now;
    revision++;
  }

  @Override
  public Optional<Location> locate(double[] position) {
    return whole
        .locate(position)
        .flatMap(found -> descend(forest.root(found.cell()), found.reference(), position));
  }

  private Optional<Location> descend(TreeCell cell, double[] reference, double[] position) {
    if (cell.isLeaf()) {
      int local = leaves.local(cell.index);
      return local == NO_CELL || local >= cellCount()
          ? Optional.empty()
          : Optional.of(new Found(local, reference));
    }
    for (int k = 0; k < cell.children.length; k++) {
      Optional<double[]> inChild =
          cell.children[k].map instanceof PolynomialMap curved
              ? MapInverse.find(curved, position, LOCATE_TOLERANCE)
              : MapInverse.find(
                  (PolynomialMap) cell.cut().children().get(k).map(), reference, LOCATE_TOLERANCE);
      if (inChild.isPresent()) {
        return descend(cell.children[k], inChild.get(), position);
      }
    }
    return Optional.empty();
  }

  @Override
  public Optional<double[][]> rotation(int cell, int face) {
    int outer = hasRotations ? leaves.cell(cell).rootFace(face) : -1;
    return outer < 0 ? Optional.empty() : whole.rotation(leaves.cell(cell).root, outer);
  }

  @Override
  public List<Group> groups(int cell, int face) {
    TreeCell own = leaves.cell(cell);
    return own.isBoundary(face) ? whole.groups(own.root, own.rootFace(face)) : List.of();
  }

  @Override
  public List<Group> innerGroups(int cell, int face) {
    int outer = leaves.cell(cell).rootFace(face);
    return outer < 0 ? List.of() : whole.innerGroups(leaves.cell(cell).root, outer);
  }

  @Override
  public List<Group> innerGroups() {
    return whole.innerGroups();
  }

  @Override
  public long fingerprint() {
    return whole.fingerprint()
        + leaves.splits().stream().asLongStream().reduce(0, (hash, cell) -> 31 * hash + cell + 1);
  }

  /** They count the faces of level 0. */
  @Override
  public List<Patch> boundaryPatches() {
    return whole.boundaryPatches();
  }

  @Override
  public Optional<Expr> nodeValues(String name) {
    return whole.nodeValues(name);
  }

  @Override
  public long revision() {
    return revision;
  }

  @Override
  public int levels() {
    return levels;
  }

  @Override
  public int dimension() {
    return whole.dimension();
  }

  @Override
  public int cellCount() {
    return leaves.ownedCount();
  }

  @Override
  public int ghostCount() {
    return leaves.ghostCount();
  }

  @Override
  public int owner(int ghost) {
    return leaves.owner(ghost);
  }

  @Override
  public long globalIndex(int cell) {
    return leaves.globalIndex(cell);
  }

  @Override
  public long globalCellCount() {
    return leaves.all().size();
  }

  @Override
  public Shape shape(int cell) {
    return leaves.shape(cell);
  }

  @Override
  public CellMap map(int cell) {
    return leaves.cell(cell).map;
  }

  @Override
  public long label(int cell) {
    return whole.label(leaves.cell(cell).root);
  }

  @Override
  public int material(int cell) {
    return whole.material(leaves.cell(cell).root);
  }

  @Override
  public int level(int cell) {
    return leaves.cell(cell).level;
  }

  @Override
  public int neighbour(int cell, int face) {
    return leaves.neighbour(cell, face);
  }

  @Override
  public int neighbourFace(int cell, int face) {
    return leaves.neighbourFace(cell, face);
  }

  @Override
  public int matchingVertex(int cell, int face, int position) {
    return leaves.matchingVertex(cell, face, position);
  }

  @Override
  public int part(int cell, int face) {
    return leaves.part(cell, face);
  }

  @Override
  public boolean isSplit(int cell, int face) {
    return leaves.isSplit(cell, face);
  }

  @Override
  public int finerCell(int cell, int face, int part) {
    return leaves.finerCell(cell, face, part);
  }

  @Override
  public int finerFace(int cell, int face, int part) {
    return leaves.finerFace(cell, face, part);
  }
}
