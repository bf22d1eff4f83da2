package org.bernfem.space.internal.cells;

import static org.bernfem.space.internal.cells.FaceKinds.FINE;
import static org.bernfem.space.internal.cells.FaceKinds.SPLIT;
import static org.bernfem.space.internal.cells.FaceKinds.kind;
import static org.bernfem.space.internal.cells.FaceKinds.kinds;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.function.ToIntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.bernfem.api.element.Element;
import org.bernfem.api.element.Quadrature;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.kernel.Gather;
import org.bernfem.api.kernel.Loop;
import org.bernfem.api.kernel.Region;
import org.bernfem.api.kernel.Routine;
import org.bernfem.api.linear.LinearMap;
import org.bernfem.api.linear.SparseMatrix;
import org.bernfem.api.mesh.AdaptiveMesh;
import org.bernfem.api.plan.Step;
import org.bernfem.space.internal.layout.Batch;
import org.bernfem.space.internal.layout.BatchLayout;
import org.bernfem.space.internal.layout.CellGroup;
import org.bernfem.space.internal.layout.FaceLayout;
import org.bernfem.space.internal.layout.FaceMatching;
import org.bernfem.space.internal.layout.SplitFace;
import org.bernfem.space.internal.maps.Application;
import org.bernfem.toolkit.internal.linear.Dense;

/**
 * The hanging faces of a group's cells. The fine cell computes what crosses such a face, as it does
 * for any other, and the coarse one collects that from its parts. Each step here replaces the
 * entries of the faces that hang, and runs only in the batches that have some.
 */
public final class HangingFaces {

  private final CellProgram cells;
  private final AdaptiveMesh mesh;
  private final FaceLayout faces;
  private final CellConstants kinds;
  private final IntPredicate fineBatches;
  private final IntPredicate coarseBatches;
  private final List<SplitFace> splits;
  private final int parts;

  private HangingFaces(CellProgram cells, AdaptiveMesh mesh) {
    this.cells = cells;
    this.mesh = mesh;
    faces = cells.reference().faces();
    splits =
        IntStream.range(0, faces.faceCount())
            .mapToObj(face -> SplitFace.of(cells.reference().element(), face))
            .toList();
    parts = split(0).partCount();
    kinds =
        new CellConstants(
            cells, cell -> Dense.vector(faces.faceCount(), face -> kind(mesh, cell, face)));
    fineBatches =
        cells.batchesWith(
            IntStream.range(0, mesh.cellCount()).filter(cell -> (kinds(mesh, cell) & FINE) != 0));
    coarseBatches =
        cells.batchesWith(
            IntStream.range(0, mesh.cellCount()).filter(cell -> (kinds(mesh, cell) & SPLIT) != 0));
  }

  static Optional<HangingFaces> of(CellProgram cells) {
    return FaceKinds.mayHang(cells.space().mesh()).map(mesh -> new HangingFaces(cells, mesh));
  }

  /** The batches in which a cell has a coarser neighbour. */
  public IntPredicate fineBatches() {
    return fineBatches;
  }

  /** Those in which one has a split face. */
  public IntPredicate coarseBatches() {
    return coarseBatches;
  }

  public Expr isSplit(Loop loop, IntUnaryOperator face) {
    return kinds.get(loop, face).equalTo(Expr.of(SPLIT));
  }

  public SplitFace split(int face) {
    return splits.get(face);
  }

  /** The stage's own coefficients. */
  AtFaceNodes state() {
    BatchLayout layout = cells.space().layout();
    Map<Element, int[][]> faceNodes = new HashMap<>();
    layout.groups().stream()
        .map(CellGroup::element)
        .forEach(
            own ->
                faceNodes.put(
                    own,
                    IntStream.range(0, own.shape().faceCount())
                        .mapToObj(own::faceNodes)
                        .toArray(int[][]::new)));
    return new AtFaceNodes(
        cells.state(),
        batch -> layout.offset(batch, cells.width()),
        (cell, face, node) ->
            layout.dof(
                cell,
                Objects.requireNonNull(faceNodes.get(layout.element(cell)))[face][node],
                cells.width()));
  }

  /** Writes one face's sources for one lane, each by its place in the gather. */
  private interface Sources {
    void list(int cell, int face, int lane, int[] places);
  }

  /** The entries of a face are so many times its nodes. */
  private Step gather(
      Region from,
      Region into,
      int multiple,
      int kind,
      ToIntFunction<Batch> start,
      Sources sources) {
    IntPredicate batches = kind == FINE ? fineBatches : coarseBatches;
    int lanes = cells.space().layout().lanes();
    int entries = multiple * faces.nodeCount();
    return cells.gather(
        from,
        into,
        entries,
        batch -> {
          int[] table = new int[batches.test(batch.index()) ? entries * lanes : 0];
          Arrays.fill(table, Gather.ANY);
          for (int side = 0; table.length > 0 && side < faces.faceCount() * lanes; side++) {
            int face = side / lanes;
            if (kind(mesh, batch.cell(side % lanes), face) == kind) {
              int[] places = new int[multiple * faces.nodeCount(face)];
              sources.list(batch.cell(side % lanes), face, side % lanes, places);
              for (int k = 0; k < places.length; k++) {
                table[(multiple * faces.firstNode(face) + k) * lanes + side % lanes] =
                    places[k] - start.applyAsInt(batch);
              }
            }
          }
          return table;
        });
  }

  /** Appends a map on each face, given where the face's entries start before and after. */
  public void onEachFace(
      Routine routine,
      IntFunction<LinearMap> map,
      Region from,
      IntUnaryOperator firstInput,
      Region into,
      IntUnaryOperator firstOutput) {
    for (List<Integer> set : faces.congruentFaces()) {
      cells
          .maps()
          .apply(
              routine,
              "hanging faces",
              map.apply(set.get(0)),
              set.stream()
                  .map(
                      face ->
                          new Application(
                              from.from(firstInput.applyAsInt(face)),
                              into.from(firstOutput.applyAsInt(face))))
                  .toList());
    }
  }

  private Step onEachFace(
      IntFunction<LinearMap> map,
      Region from,
      IntUnaryOperator firstInput,
      Region into,
      IntUnaryOperator firstOutput) {
    Routine routine = cells.program().routine();
    onEachFace(routine, map, from, firstInput, into, firstOutput);
    return Step.of(routine);
  }

  /**
   * Writes the coarser neighbour's function at the nodes of each face. A map takes it from that
   * neighbour's nodes to the entries of the parts.
   */
  public Step fromCoarser(AtFaceNodes source, IntFunction<LinearMap> map, Region into) {
    Region whole = cells.scratch(into.width());
    Region divided = cells.scratch(into.width());
    int slots = into.width() * cells.space().layout().lanes();
    return Step.inTurn(
            wholeFaces(source, whole),
            onEachFace(
                map, whole, faces::firstNode, divided, face -> parts * faces.firstNode(face)),
            gather(
                divided,
                into,
                1,
                FINE,
                batch -> 0,
                (cell, face, lane, places) ->
                    forEachEntry(
                        cell,
                        face,
                        (k, entry) ->
                            places[k] = (parts * faces.firstNode(face) + entry) * slots + lane)))
        .where(fineBatches);
  }

  private Step wholeFaces(AtFaceNodes source, Region into) {
    return gather(
        source.region(),
        into,
        1,
        FINE,
        source.start(),
        (cell, face, lane, places) ->
            Arrays.setAll(
                places,
                k ->
                    source
                        .places()
                        .index(mesh.neighbour(cell, face), mesh.neighbourFace(cell, face), k)));
  }

  /** Copies the coefficients across the faces, with those of its whole face for a coarser cell. */
  public Step coarserNodes(Region outerNodes, Region into) {
    Routine routine = cells.program().routine();
    Loop copy = routine.loop("outer nodes", faces.nodeCount());
    into.each(copy).set(0, outerNodes.read(copy));
    Region whole = cells.scratch(into.width());
    return Step.inTurn(
        Step.of(routine),
        wholeFaces(state(), whole).where(fineBatches),
        replaceWhereFine(same -> same, whole, into));
  }

  /** Writes the numbers of each face node's partner in the coarser neighbour. */
  Step fromPartner(AtFaceNodes source, Region into) {
    return gather(
            source.region(),
            into,
            1,
            FINE,
            source.start(),
            (cell, face, lane, places) -> {
              SplitFace split = split(face);
              forEachEntry(
                  cell,
                  face,
                  (k, entry) ->
                      places[k] =
                          source
                              .places()
                              .index(
                                  mesh.neighbour(cell, face),
                                  mesh.neighbourFace(cell, face),
                                  split.partner(entry)));
            })
        .where(fineBatches);
  }

  /**
   * Writes the numbers at the entries of each split face's parts, taken to its own nodes by a map.
   */
  public Step fromFiner(AtFaceNodes source, IntFunction<LinearMap> map, Region into) {
    Region entries = cells.scratch(into.width());
    Sources sources =
        (cell, face, lane, places) -> {
          for (int part = 0; part < parts; part++) {
            int fine = mesh.finerCell(cell, face, part);
            int fineFace = mesh.finerFace(cell, face, part);
            forEachEntry(
                fine,
                fineFace,
                (k, entry) -> places[entry] = source.places().index(fine, fineFace, k));
          }
        };
    return gather(source.region(), entries, parts, SPLIT, source.start(), sources)
        .then(
            onEachFace(map, entries, face -> parts * faces.firstNode(face), into, faces::firstNode))
        .where(coarseBatches);
  }

  private interface EntryVisitor {
    void visit(int node, int entry);
  }

  /** Visits the nodes of a fine cell's face, each with its entry. */
  private void forEachEntry(int cell, int face, EntryVisitor visitor) {
    FaceMatching.Match match = cells.space().matching().across(cell, face);
    SplitFace split =
        cells.space().layout().element(cell).equals(cells.reference().element())
            ? split(face)
            : SplitFace.of(cells.space().layout().element(cell), face);
    for (int k = 0; k < match.size(); k++) {
      visitor.visit(k, split.entry(mesh.part(cell, face), match.otherFaceNode(k)));
    }
  }

  /** Copies the entries at the nodes of those faces that have a coarser neighbour. */
  public Step replaceWhereFine(UnaryOperator<Vec> change, Region from, Region into) {
    return replacing(FINE, faces.nodeCount(), faces::faceOfNode, change, from, into)
        .where(fineBatches);
  }

  /** Copies the entries at the nodes of the split faces. */
  Step replaceWhereSplit(UnaryOperator<Vec> change, Region from, Region into) {
    return replacing(SPLIT, faces.nodeCount(), faces::faceOfNode, change, from, into)
        .where(coarseBatches);
  }

  /** Writes the values at the points of the split faces that have the given moments. */
  public Step replaceAtPoints(Region moments, Region into) {
    Region values = cells.scratch(into.width());
    return onEachFace(this::fromMoments, moments, faces::firstNode, values, faces::firstPoint)
        .then(replacing(SPLIT, faces.pointCount(), faces::faceOfPoint, same -> same, values, into))
        .where(coarseBatches);
  }

  /** A rule that collocates need not be exact for the mass matrix. */
  private LinearMap fromMoments(int face) {
    Quadrature rule = faces.rule(face);
    return rule.collocation()
        .map(
            own ->
                own.interpolation()
                    .transposed()
                    .then(
                        LinearMap.of(
                            SparseMatrix.diagonal(rule.size(), point -> 1 / rule.weight(point)))))
        .orElseGet(
            () -> cells.reference().element().face(face).inverseMass().then(rule.evaluation()));
  }

  private Step replacing(
      int kind,
      int entries,
      IntUnaryOperator faceOfEntry,
      UnaryOperator<Vec> change,
      Region from,
      Region into) {
    Routine routine = cells.program().routine();
    Loop loop = routine.loop("hanging faces", entries);
    Loop.Cursor entry = into.each(loop);
    entry.set(
        0,
        Vec.choose(
            kinds.get(loop, faceOfEntry).equalTo(Expr.of(kind)),
            change.apply(from.read(loop)),
            entry.get(0, from.width())));
    return Step.of(routine);
  }

  /**
   * Replaces the entry of each split face by a combination of those of the cells across its parts.
   */
  Step acrossParts(CellValues values, Function<List<Vec>, Vec> combination, Region into) {
    int lanes = cells.space().layout().lanes();
    int count = parts * faces.faceCount();
    Region all = cells.scratch(values.width());
    Step gathering =
        cells.gather(
            values.in(cells),
            all,
            count,
            batch -> {
              int[] table = new int[coarseBatches.test(batch.index()) ? count * lanes : 0];
              Arrays.setAll(
                  table,
                  k -> {
                    int cell = batch.cell(k % lanes);
                    int face = k / lanes / parts;
                    return mesh.isSplit(cell, face)
                        ? values.index(mesh.finerCell(cell, face, k / lanes % parts), 0)
                            - values.index(batch.cell(0), 0)
                        : Gather.ANY;
                  });
              return table;
            });
    Routine routine = cells.program().routine();
    Loop loop = routine.loop("across parts", faces.faceCount());
    Loop.Cursor entry = into.each(loop);
    Vec combined =
        combination.apply(
            IntStream.range(0, parts)
                .mapToObj(part -> all.read(loop, face -> face * parts + part))
                .toList());
    entry.set(0, Vec.choose(isSplit(loop, face -> face), combined, entry.get(0, into.width())));
    return gathering.then(routine).where(coarseBatches);
  }
}
