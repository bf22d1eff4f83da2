package org.bernfem.space.internal.layout;

import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.bernfem.api.mesh.Mesh;

/** The sources of the gathers that move numbers between the face nodes of a group's batches. */
public final class TraceGather {
  private final Mesh mesh;
  private final BatchLayout layout;
  private final FaceMatching matching;

  /** Where one lane finds the node k of a face. */
  private interface Sources {
    IntUnaryOperator of(int cell, int face, int lane);
  }

  public TraceGather(Mesh mesh, BatchLayout layout, FaceMatching matching) {
    this.mesh = mesh;
    this.layout = layout;
    this.matching = matching;
  }

  /**
   * Fetches the neighbours' coefficients, counting from the batch's own start in a field. A
   * boundary face gets the cell's own.
   */
  public int[] neighbours(Batch batch, FaceLayout faces, int width) {
    int start = layout.offset(batch, width);
    return table(
        batch,
        faces,
        (cell, face, lane) -> {
          int neighbour =
              mesh.neighbour(cell, face) == Mesh.NO_CELL ? cell : mesh.neighbour(cell, face);
          FaceMatching.Match match = matching.across(cell, face);
          return k -> layout.dof(neighbour, match.otherNode(k), width) - start;
        });
  }

  /**
   * Reads a batch's own coefficients at its face nodes, in the orientation in which each face is
   * integrated.
   */
  public int[] turnedTraces(Batch batch, FaceLayout faces, int width) {
    return turns(batch, faces, width, false, faces::cellNode);
  }

  /**
   * Reorders numbers at face nodes into the orientation in which each face is integrated, or back.
   */
  public int[] turns(Batch batch, FaceLayout faces, int width, boolean back) {
    return turns(batch, faces, width, back, faceNode -> faceNode);
  }

  private int[] turns(
      Batch batch, FaceLayout faces, int width, boolean back, IntUnaryOperator entry) {
    return table(
        batch,
        faces,
        (cell, face, lane) -> {
          int[] sources = IntStream.range(0, faces.nodeCount(face)).toArray();
          if (matching.yields(cell, face)) {
            FaceMatching.Match match = matching.across(cell, face);
            for (int k = 0; k < sources.length; k++) {
              sources[back ? k : match.otherFaceNode(k)] = back ? match.otherFaceNode(k) : k;
            }
          }
          return k ->
              entry.applyAsInt(faces.firstNode(face) + sources[k]) * width * layout.lanes() + lane;
        });
  }

  private int[] table(Batch batch, FaceLayout faces, Sources sources) {
    int lanes = layout.lanes();
    int[] table = new int[faces.nodeCount() * lanes];
    for (int face = 0; face < faces.faceCount(); face++) {
      for (int lane = 0; lane < lanes; lane++) {
        IntUnaryOperator source = sources.of(batch.cell(lane), face, lane);
        for (int k = 0; k < faces.nodeCount(face); k++) {
          table[(faces.firstNode(face) + k) * lanes + lane] = source.applyAsInt(k);
        }
      }
    }
    return table;
  }
}
