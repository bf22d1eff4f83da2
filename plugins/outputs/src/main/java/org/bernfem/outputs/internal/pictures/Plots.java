package org.bernfem.outputs.internal.pictures;

import java.util.List;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.api.parallel.Ranks;
import org.bernfem.outputs.internal.sampling.Sampler;

/** Chooses the plots that suit a mesh's dimension. Sampling them is collective. */
public final class Plots {
  private static final int PIXELS = 800 * 800;

  private Plots() {}

  /** Curves in 1D, colours in 2D, and in 3D the colours on the usual slice. */
  static Plot usual(Mesh mesh, Ranks ranks, Sampler sampler) {
    if (mesh.dimension() == 1) {
      return new LinePlot(mesh, ranks, sampler);
    }
    return new ColourPlot(Slice.of(mesh, ranks, ColourPlot.LONGEST_SIDE), PIXELS, ranks, sampler);
  }

  /** As {@link #usual}, but with a slice across each axis in 3D, of about so many pixels each. */
  public static List<Plot> all(Mesh mesh, Ranks ranks, Sampler sampler, int pixels) {
    if (mesh.dimension() == 1) {
      return List.of(new LinePlot(mesh, ranks, sampler));
    }
    return Slice.all(mesh, ranks, ColourPlot.LONGEST_SIDE).stream()
        .<Plot>map(slice -> new ColourPlot(slice, pixels, ranks, sampler))
        .toList();
  }
}
