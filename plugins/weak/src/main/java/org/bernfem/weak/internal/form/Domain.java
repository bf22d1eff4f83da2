package org.bernfem.weak.internal.form;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bernfem.api.element.Elements;
import org.bernfem.api.form.WeakCondition;
import org.bernfem.api.mesh.Shape;
import org.bernfem.space.internal.continuous.ContinuousSpace;
import org.bernfem.space.internal.layout.BatchLayout;
import org.bernfem.space.internal.layout.CellGroup;
import org.bernfem.weak.internal.pieces.CellPieces;
import org.bernfem.weak.internal.pieces.FacePieces;
import org.bernfem.weak.internal.pieces.Pieces;

/**
 * Where forms are integrated: a space with its cells and boundary faces, and the rule's size.
 *
 * @param pieces the cells come first, since faces add to what they have stored
 */
public record Domain(
    ContinuousSpace space, Symbols symbols, int pointsPerDirection, List<Pieces> pieces) {
  public static Domain of(
      ContinuousSpace space,
      Elements elements,
      Symbols symbols,
      List<BoundaryFace> boundary,
      int pointsPerDirection) {
    List<Pieces> pieces = new ArrayList<>();
    BatchLayout layout = space.layout();
    for (CellGroup group : layout.groups()) {
      int[] batches =
          IntStream.range(0, layout.batchCount())
              .filter(batch -> layout.batch(batch).group().index() == group.index())
              .toArray();
      if (batches.length > 0) {
        pieces.add(new CellPieces(space, elements, group, batches));
      }
    }
    Map<FacePieces.Kind, List<Integer>> faces = new LinkedHashMap<>();
    for (BoundaryFace face : boundary) {
      Shape shape = space.mesh().shape(face.cell());
      var kind = new FacePieces.Kind((WeakCondition) face.condition(), shape, face.face());
      faces.computeIfAbsent(kind, absent -> new ArrayList<>()).add(face.cell());
    }
    faces.forEach((kind, cells) -> pieces.add(new FacePieces(space, kind, cells)));
    return new Domain(space, symbols, pointsPerDirection, pieces);
  }

  /** A vector of all unknowns, filled with zeros. */
  public double[] newVector() {
    return space.newVector(symbols.width());
  }

  /** All cells, and the faces for which a test holds. */
  Stream<Pieces> cellsAndFaces(Predicate<Pieces> hasTerms) {
    return pieces.stream().filter(own -> own.condition().isEmpty() || hasTerms.test(own));
  }
}
