package org.bernfem.toolkit.space;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.bernfem.api.element.Element;
import org.bernfem.api.kernel.KernelCompiler;
import org.bernfem.api.kernel.LaneCopy;
import org.bernfem.api.mesh.Mesh;

/**
 * Fetches the neighbours' coefficients on the faces of a batch, by {@code [face
 * node][component][lane]}. A boundary face gets the cell's own. Lanes whose neighbours share a
 * batch, and meet them alike, are fetched together.
 */
public final class TraceGather {
  private final int lanes;
  private final int width;
  private final Fetches[] fetches;

  /** The copies of one batch. */
  private static final class Fetches {
    private final LaneCopy[] copies;
    private final int[][] distances;

    /** For each copy, where its source batch starts and where its face does. */
    private final int[] offsets;

    private final Turn[] turns;

    private Fetches(int count, List<Turn> turns) {
      copies = new LaneCopy[count];
      distances = new int[count][];
      offsets = new int[2 * count];
      this.turns = turns.toArray(NO_TURNS);
    }
  }

  private record Source(int firstNode, Batch batch, FaceMatching.Match match) {}

  /** A face that one lane integrates in its neighbour's orientation. */
  private record Turn(int firstNode, int lane, FaceMatching.Match match) {}

  private static final Turn[] NO_TURNS = {};

  public TraceGather(
      Mesh mesh, BatchLayout layout, FaceMatching matching, int width, KernelCompiler compiler) {
    lanes = layout.lanes();
    this.width = width;
    fetches = new Fetches[layout.batchCount()];
    Map<FaceMatching.Match, int[]> tables = new HashMap<>();
    for (int index = 0; index < fetches.length; index++) {
      List<Turn> turns = new ArrayList<>();
      Map<Source, List<Integer>> sources =
          findSources(mesh, layout, matching, layout.batch(index), turns);
      Fetches batch = new Fetches(sources.size(), turns);
      int copy = 0;
      for (Map.Entry<Source, List<Integer>> entry : sources.entrySet()) {
        Source source = entry.getKey();
        batch.copies[copy] = compiler.laneCopy(entry.getValue());
        batch.distances[copy] = tables.computeIfAbsent(source.match(), this::distances);
        batch.offsets[2 * copy] = layout.offset(source.batch(), width);
        batch.offsets[2 * copy + 1] = source.firstNode() * width * lanes;
        copy++;
      }
      fetches[index] = batch;
    }
  }

  /** For each source, the lane of it that each of the batch's lanes reads, or -1. */
  private Map<Source, List<Integer>> findSources(
      Mesh mesh, BatchLayout layout, FaceMatching matching, Batch batch, List<Turn> turns) {
    Map<Source, List<Integer>> sources = new LinkedHashMap<>();
    Element element = batch.group().element();
    int firstNode = 0;
    for (int face = 0; face < element.shape().faceCount(); face++) {
      for (int lane = 0; lane < lanes; lane++) {
        int cell = batch.cell(lane);
        int neighbour =
            mesh.neighbour(cell, face) == Mesh.NO_CELL ? cell : mesh.neighbour(cell, face);
        FaceMatching.Match match = matching.across(cell, face);
        sources
            .computeIfAbsent(
                new Source(firstNode, layout.batchOf(neighbour), match),
                absent -> new ArrayList<>(Collections.nCopies(lanes, -1)))
            .set(lane, layout.laneOf(neighbour));
        if (matching.yields(cell, face)) {
          turns.add(new Turn(firstNode, lane, match));
        }
      }
      firstNode += element.face(face).size();
    }
    return sources;
  }

  private int[] distances(FaceMatching.Match match) {
    int[] distances = new int[match.size() * width];
    Arrays.setAll(distances, k -> (match.otherNode(k / width) * width + k % width) * lanes);
    return distances;
  }

  /** Copies from a field's array to traces that start at an index of another. */
  public void gather(Batch batch, double[] field, double[] traces, int offset) {
    Fetches own = fetches[batch.index()];
    for (int copy = 0; copy < own.copies.length; copy++) {
      own.copies[copy].run(
          field,
          own.offsets[2 * copy],
          own.distances[copy],
          traces,
          offset + own.offsets[2 * copy + 1]);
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
    int stride = components * lanes;
    for (Turn turn : fetches[batch.index()].turns) {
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
