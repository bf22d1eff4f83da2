package org.bernfem.outputs.internal.pictures;

import com.google.common.base.Suppliers;
import java.util.List;
import java.util.function.Supplier;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.api.parallel.Ranks;
import org.bernfem.outputs.internal.sampling.Sampler;

/** Chooses the plots that suit a mesh's dimension. Sampling them is collective. */
public final class Plots {
  private static final int PIXELS = 800 * 800;

  private final Mesh mesh;
  private final Ranks ranks;

  /** They depend on the mesh alone, and cost as much as sampling a frame. */
  private final Supplier<List<Raster>> rasters;

  private Plots(Mesh mesh, Ranks ranks, Supplier<List<Slice>> slices, int pixels) {
    this.mesh = mesh;
    this.ranks = ranks;
    rasters =
        Suppliers.memoize(
            () -> slices.get().stream().map(slice -> ColourPlot.raster(slice, pixels)).toList());
  }

  /** Curves in 1D, colours in 2D, and in 3D the colours on the usual slice. */
  static Plot usual(Mesh mesh, Ranks ranks, Sampler sampler) {
    return new Plots(
            mesh, ranks, () -> List.of(Slice.of(mesh, ranks, ColourPlot.LONGEST_SIDE)), PIXELS)
        .of(sampler)
        .get(0);
  }

  /** As {@link #usual}, but with a slice across each axis in 3D, of about so many pixels each. */
  public static Plots onAllPlanes(Mesh mesh, Ranks ranks, int pixels) {
    return new Plots(mesh, ranks, () -> Slice.all(mesh, ranks, ColourPlot.LONGEST_SIDE), pixels);
  }

  public List<Plot> of(Sampler sampler) {
    if (mesh.dimension() == 1) {
      return List.of(new LinePlot(mesh, ranks, sampler));
    }
    return rasters.get().stream()
        .<Plot>map(raster -> new ColourPlot(raster, ranks, sampler))
        .toList();
  }
}
