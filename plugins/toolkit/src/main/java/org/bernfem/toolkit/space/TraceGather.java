package org.bernfem.toolkit.space;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.bernfem.api.mesh.Mesh;

/**
 * Fetches the neighbours' coefficients on the faces of a batch, by {@code [face
 * node][component][lane]}. A boundary face gets the cell's own. Plain loops do this faster than the
 * Vector API's indexed loads.
 */
public final class TraceGather {
  private final int lanes;
  private final int width;
  private final Sources[] sources;

  /** For each face and lane, where the neighbour starts and how far from there each number lies. */
  private static final class Sources {
    private final int[] starts;
    private final int[][] distances;
    private final List<Turn> turns = new ArrayList<>();

    private Sources(int count) {
      starts = new int[count];
      distances = new int[count][];
    }
  }

  /** A face that one lane integrates in its neighbour's orientation. */
  private record Turn(int firstNode, int lane, FaceMatching.Match match) {}

  public TraceGather(Mesh mesh, BatchLayout layout, FaceMatching matching, int width) {
    lanes = layout.lanes();
    this.width = width;
    sources = new Sources[layout.batchCount()];
    Map<FaceMatching.Match, int[]> tables = new HashMap<>();
    for (int index = 0; index < sources.length; index++) {
      Batch batch = layout.batch(index);
      int faces = batch.group().element().shape().faceCount();
      Sources batchSources = new Sources(faces * lanes);
      sources[index] = batchSources;
      for (int lane = 0; lane < lanes; lane++) {
        int cell = batch.cell(lane);
        int firstNode = 0;
        for (int face = 0; face < faces; face++) {
          int neighbour =
              mesh.neighbour(cell, face) == Mesh.NO_CELL ? cell : mesh.neighbour(cell, face);
          FaceMatching.Match match = matching.across(cell, face);
          batchSources.starts[face * lanes + lane] =
              layout.index(layout.batchOf(neighbour), layout.laneOf(neighbour), 0, width);
          batchSources.distances[face * lanes + lane] =
              tables.computeIfAbsent(match, this::distances);
          if (matching.yields(cell, face)) {
            batchSources.turns.add(new Turn(firstNode, lane, match));
          }
          firstNode += match.size();
        }
      }
    }
  }

  private int[] distances(FaceMatching.Match match) {
    int[] distances = new int[match.size() * width];
    Arrays.setAll(distances, k -> (match.otherNode(k / width) * width + k % width) * lanes);
    return distances;
  }

  /** Copies from a field's array to traces that start at an index of another. */
  public void gather(Batch batch, double[] field, double[] traces, int offset) {
    Sources from = sources[batch.index()];
    int faceStart = offset;
    for (int first = 0; first < from.starts.length; first += lanes) {
      for (int lane = 0; lane < lanes; lane++) {
        copy(
            field,
            from.starts[first + lane],
            from.distances[first + lane],
            traces,
            faceStart + lane);
      }
      faceStart += from.distances[first].length * lanes;
    }
  }

  private void copy(double[] field, int start, int[] distances, double[] traces, int first) {
    int target = first;
    for (int distance : distances) {
      traces[target] = field[start + distance];
      target += lanes;
    }
  }

  /**
   * Reorders numbers at face nodes, in place, into the orientation in which the face is integrated,
   * or back.
   *
   * @param spare room for the nodes of one face, from its offset on
   */
  public void turn(
      Batch batch,
      double[] traces,
      int offset,
      int components,
      boolean back,
      double[] spare,
      int spareOffset) {
    List<Turn> turns = sources[batch.index()].turns;
    int stride = components * lanes;
    for (int index = 0; index < turns.size(); index++) {
      Turn turn = turns.get(index);
      FaceMatching.Match match = turn.match();
      for (int component = 0; component < components; component++) {
        int first = offset + turn.firstNode() * stride + component * lanes + turn.lane();
        for (int k = 0; k < match.size(); k++) {
          spare[spareOffset + k] = traces[first + (back ? match.otherFaceNode(k) : k) * stride];
        }
        for (int k = 0; k < match.size(); k++) {
          traces[first + (back ? k : match.otherFaceNode(k)) * stride] = spare[spareOffset + k];
        }
      }
    }
  }
}
