package org.bernfem.api.mesh;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.bernfem.api.Unpromised;

/**
 * A mesh whose cells are split and merged between steps. All its methods tell of the cells that
 * exist now.
 *
 * <p>In 2D and 3D it has hanging faces: a coarse cell's face is split into {@link FaceParts}, each
 * of which is a face of a cell one level finer. The fine cell's {@link #neighbour} is the coarse
 * one, and its {@link #matchingVertex} is a position in the part's list of vertices. The coarse
 * cell has the first part's cell for its neighbour. Ghosts include those that touch at a vertex
 * only if whole faces lead there.
 */
@Unpromised
public interface AdaptiveMesh extends Mesh {
  /** What {@link #part} returns for a face that is no part of another. */
  int WHOLE = -1;

  /** It changes whenever the cells do, on all ranks together. */
  long revision();

  /** The greatest level that a cell may have. */
  int levels();

  /** How often a cell of the first mesh was split to give this one. */
  int level(int cell);

  /** Which part of a coarser cell's face this one is, or {@link #WHOLE}. */
  int part(int cell, int face);

  /** Whether finer cells lie across a face. */
  boolean isSplit(int cell, int face);

  /** The cell across one part of a split face. */
  int finerCell(int cell, int face, int part);

  /** That part in the finer cell's numbering of its faces. */
  int finerFace(int cell, int face, int part);

  /** Whether a face of any mesh is split, or a part of one. */
  static boolean hangs(Mesh mesh, int cell, int face) {
    return mesh instanceof AdaptiveMesh own
        && (own.part(cell, face) != WHOLE || own.isSplit(cell, face));
  }

  /**
   * Keeps what depends on a mesh's cells, and computes it again when it is asked for after they
   * have changed.
   */
  static <T> Supplier<T> following(Mesh mesh, Supplier<T> source) {
    List<T> kept = new ArrayList<>();
    long[] revision = {0};
    return () -> {
      long now = mesh instanceof AdaptiveMesh own ? own.revision() : 0;
      if (kept.isEmpty() || revision[0] != now) {
        kept.clear();
        kept.add(source.get());
        revision[0] = now;
      }
      return kept.get(0);
    };
  }
}
