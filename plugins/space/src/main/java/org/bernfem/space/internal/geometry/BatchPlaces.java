package org.bernfem.space.internal.geometry;

import java.util.List;
import java.util.function.IntUnaryOperator;
import org.bernfem.api.element.SubcellGraph;
import org.bernfem.api.equation.Place;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.kernel.Buffer;
import org.bernfem.api.kernel.Loop;
import org.bernfem.api.kernel.Program;
import org.bernfem.api.kernel.Region;
import org.bernfem.api.mesh.CellMap;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.space.internal.layout.Batch;
import org.bernfem.space.internal.layout.FaceLayout;
import org.bernfem.space.internal.layout.FaceMatching;

/**
 * The {@link Place} of each point and node of a group's cells. Positions take much memory, so a
 * batch stores them only if one of its routines reads them.
 */
public final class BatchPlaces {
  private final ReferenceCell reference;
  private final Mesh mesh;
  private final FaceMatching matching;
  private final int lanes;
  private final Buffer buffer;
  private final Buffer time;
  private final CellTable volumePoints;
  private final CellTable facePoints;
  private final CellTable nodes;

  /** The cell's material, then that across each face. */
  private final CellTable materials;

  /**
   * Lays out the places.
   *
   * @param time parameters whose first number is the time
   */
  public BatchPlaces(
      Program program,
      Buffer time,
      ReferenceCell reference,
      Mesh mesh,
      FaceMatching matching,
      int lanes) {
    this.reference = reference;
    this.mesh = mesh;
    this.matching = matching;
    this.lanes = lanes;
    this.time = time;
    buffer = program.argument();
    int dimension = reference.dimension();
    volumePoints = table(0, reference.rule().size(), dimension);
    facePoints = table(volumePoints.end(), reference.faces().pointCount(), dimension);
    nodes = table(facePoints.end(), reference.element().size(), dimension);
    materials = table(nodes.end(), reference.faces().faceCount() + 1, 1);
  }

  private CellTable table(int firstSlot, int items, int width) {
    return new CellTable(new Region(buffer, firstSlot, width), items, item -> item);
  }

  /** The buffer to which a batch's {@link #numbers} are bound. */
  public Buffer buffer() {
    return buffer;
  }

  /** Quadrature point k in iteration k. */
  public Place volumePoint(Loop loop) {
    return volumePoint(loop, point -> point);
  }

  public Place volumePoint(Loop loop, IntUnaryOperator point) {
    return inCell(loop, volumePoints.read(loop, point));
  }

  public Place facePoint(Loop loop, IntUnaryOperator point) {
    return inCell(loop, facePoints.read(loop, point));
  }

  public Place node(Loop loop, IntUnaryOperator node) {
    return inCell(loop, nodes.read(loop, node));
  }

  /** The vector from one node to another. */
  public Vec span(Loop loop, IntUnaryOperator from, IntUnaryOperator to) {
    return nodes.read(loop, to).minus(nodes.read(loop, from));
  }

  /** The middle of link k in iteration k. */
  public Place link(Loop loop) {
    List<SubcellGraph.Link> links = reference.links();
    Vec first = nodes.read(loop, link -> links.get(link).first());
    return inCell(loop, first.plus(nodes.read(loop, link -> links.get(link).second())).times(0.5));
  }

  /** The same place on the other side of a face. */
  public Place across(Loop loop, Place inside, IntUnaryOperator face) {
    Expr material = materials.read(loop, iteration -> 1 + face.applyAsInt(iteration)).get(0);
    return new Place(inside.position(), inside.time(), material);
  }

  private Place inCell(Loop loop, Vec position) {
    return new Place(position, loop.at(time).get(0), materials.read(loop, iteration -> 0).get(0));
  }

  /** Computes the numbers of a batch. */
  public double[] numbers(Batch batch) {
    double[] data = new double[materials.end() * lanes];
    for (int lane = 0; lane < lanes; lane++) {
      int cell = batch.cell(lane);
      CellMap map = mesh.map(cell);
      FaceLayout faces = reference.faces();
      volumePoints.fill(data, lane, lanes, point -> map.position(reference.rule().point(point)));
      facePoints.fill(
          data, lane, lanes, point -> map.position(matching.facePoint(cell, faces, point)));
      nodes.fill(data, lane, lanes, node -> map.position(reference.element().node(node)));
      materials.fill(data, lane, lanes, item -> new double[] {material(cell, item - 1)});
    }
    return data;
  }

  private int material(int cell, int face) {
    boolean isOwn = face < 0 || mesh.neighbour(cell, face) == Mesh.NO_CELL;
    return mesh.material(isOwn ? cell : mesh.neighbour(cell, face));
  }
}
