package org.bernfem.core.internal.mesh.adaptive;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bernfem.api.mesh.CellMap;
import org.bernfem.api.mesh.FaceParts;
import org.bernfem.api.mesh.Shape;
import org.bernfem.api.scheme.Transfer;
import org.bernfem.core.internal.mesh.geometry.PolynomialMap;
import org.bernfem.core.internal.mesh.refinement.Refinement;
import org.bernfem.core.internal.mesh.refinement.Subdivision;

/** One way to split a reference cell: its children, and what lies across each of their faces. */
final class Cut {
  /**
   * A face of a child, or a part of a face of the parent, with the {@link Matching} that leads
   * there.
   */
  record Contact(int item, int face, int matching) {}

  private static final Map<Shape, Subdivision> SUBDIVISIONS = new ConcurrentHashMap<>();
  private static final Map<List<Subdivision.Piece>, Cut> CUTS = new ConcurrentHashMap<>();

  /** By a face's vertex count and then a matching, in its eight bits. */
  private static final AtomicReferenceArray<List<Contact>> TURNS =
      new AtomicReferenceArray<>(5 << Byte.SIZE);

  private final Shape shape;
  private final Subdivision subdivision;
  private final List<Subdivision.Piece> pieces;
  private final List<Transfer.Piece> children;

  /** By child and face: a sibling, or else the complement of a part. */
  private final Contact[][] across;

  /** By the parent's face and part: the child. */
  private final Contact[][] behind;

  /** The cut of a cell. Only that of a tetrahedron depends on where it lies. */
  static Cut of(Shape shape, CellMap map) {
    Subdivision subdivision = SUBDIVISIONS.computeIfAbsent(shape, Subdivision::new);
    return CUTS.computeIfAbsent(
        subdivision.pieces(k -> map.position(subdivision.point(k))),
        pieces -> new Cut(shape, subdivision, pieces));
  }

  private Cut(Shape shape, Subdivision subdivision, List<Subdivision.Piece> pieces) {
    this.shape = shape;
    this.subdivision = subdivision;
    this.pieces = pieces;
    children =
        pieces.stream()
            .map(
                piece ->
                    new Transfer.Piece(
                        piece.shape(), new PolynomialMap(piece.shape(), corners(piece), null)))
            .toList();
    behind = new Contact[shape.faceCount()][FaceParts.count(shape.faceShape(0))];
    across = new Contact[pieces.size()][];
    for (int child = 0; child < across.length; child++) {
      across[child] = new Contact[pieces.get(child).shape().faceCount()];
      for (int face = 0; face < across[child].length; face++) {
        across[child][face] = find(child, face);
      }
    }
  }

  private double[][] corners(Subdivision.Piece piece) {
    return Arrays.stream(piece.nodes()).mapToObj(subdivision::point).toArray(double[][]::new);
  }

  private List<double[]> faceCorners(int child, int face) {
    double[][] corners = corners(pieces.get(child));
    return Arrays.stream(pieces.get(child).shape().faceVertices(face))
        .mapToObj(k -> corners[k])
        .toList();
  }

  private static List<double[]> partCorners(Shape face, int part, UnaryOperator<double[]> placing) {
    return IntStream.range(0, face.vertexCount())
        .mapToObj(k -> placing.apply(FaceParts.point(face, part, face.vertex(k))))
        .toList();
  }

  private Contact find(int child, int face) {
    List<double[]> own = faceCorners(child, face);
    for (int other = 0; other < pieces.size(); other++) {
      for (int side = 0; other != child && side < pieces.get(other).shape().faceCount(); side++) {
        OptionalInt matching = Matching.between(own, faceCorners(other, side));
        if (matching.isPresent()) {
          return new Contact(other, side, matching.getAsInt());
        }
      }
    }
    for (int k = 0; k < behind.length * behind[0].length; k++) {
      int outer = k / behind[0].length;
      int part = k % behind[0].length;
      OptionalInt matching =
          Matching.between(
              own,
              partCorners(shape.faceShape(outer), part, point -> shape.facePoint(outer, point)));
      if (matching.isPresent()) {
        behind[outer][part] =
            new Contact(child, face, Matching.inverse(own.size(), matching.getAsInt()));
        return new Contact(~part, outer, matching.getAsInt());
      }
    }
    throw new IllegalStateException("the children do not fill the " + shape);
  }

  /**
   * For each part of a face, the same part in the numbering of a face to which a matching leads.
   */
  static List<Contact> turned(Shape face, int matching) {
    int key = face.vertexCount() << Byte.SIZE | matching;
    if (TURNS.get(key) == null) {
      TURNS.set(key, findTurn(face, matching));
    }
    return TURNS.get(key);
  }

  private static List<Contact> findTurn(Shape face, int matching) {
    double[][] vertices =
        IntStream.range(0, face.vertexCount())
            .mapToObj(k -> face.vertex(Matching.position(matching, k)))
            .toArray(double[][]::new);
    UnaryOperator<double[]> moving =
        face == Shape.POINT ? point -> point : new PolynomialMap(face, vertices, null)::position;
    List<Contact> contacts = new ArrayList<>();
    for (int k = 0; k < FaceParts.count(face) * FaceParts.count(face); k++) {
      int other = k % FaceParts.count(face);
      Matching.between(
              partCorners(face, k / FaceParts.count(face), moving),
              partCorners(face, other, point -> point))
          .ifPresent(found -> contacts.add(new Contact(other, 0, found)));
    }
    return List.copyOf(contacts);
  }

  /** The children within the reference cell. */
  List<Transfer.Piece> children() {
    return children;
  }

  Contact across(int child, int face) {
    return across[child][face];
  }

  Contact behind(int face, int part) {
    return behind[face][part];
  }

  /** The map of a child, given the parent's. */
  CellMap map(int child, CellMap parent) {
    if (!(parent instanceof PolynomialMap curved) || curved.isAffine()) {
      return new AffineMap(parent, children.get(child).map(), shape.dimension());
    }
    Subdivision.Piece piece = pieces.get(child);
    return new PolynomialMap(
        piece.shape(),
        Stream.of(corners(piece)).map(curved::position).toArray(double[][]::new),
        curved.order() == 1 ? null : Refinement.bulge(curved, subdivision, piece));
  }
}
