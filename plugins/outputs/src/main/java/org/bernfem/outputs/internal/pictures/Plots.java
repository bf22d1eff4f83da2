package org.bernfem.outputs.internal.pictures;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.bernfem.api.mesh.AdaptiveMesh;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.api.parallel.Ranks;
import org.bernfem.outputs.internal.drawing.Range;
import org.bernfem.outputs.internal.sampling.Sampler;

/** Chooses the plots that suit a mesh's dimension. Sampling them is collective. */
public final class Plots {
  private static final int PIXELS = 800 * 800;

  private final Mesh mesh;
  private final Ranks ranks;
  private final Optional<List<Range>> window;

  /** They depend on the mesh alone, and cost as much as sampling a frame. */
  private final Supplier<List<Raster>> rasters;

  private Plots(
      Mesh mesh,
      Ranks ranks,
      Optional<List<Range>> window,
      Supplier<List<Slice>> whole,
      int pixels) {
    this.window = window;
    Supplier<List<Slice>> slices =
        () ->
            window
                .map(own -> List.of(Slice.within(mesh, ranks, ColourPlot.LONGEST_SIDE, own)))
                .orElseGet(whole);
    this.mesh = mesh;
    this.ranks = ranks;
    rasters =
        AdaptiveMesh.following(
            mesh,
            () -> slices.get().stream().map(slice -> ColourPlot.raster(slice, pixels)).toList());
  }

  /** Curves in 1D, colours in 2D, and in 3D the colours on the usual slice. */
  static Plots usual(Mesh mesh, Ranks ranks, Optional<List<Range>> window) {
    return new Plots(
        mesh, ranks, window, () -> List.of(Slice.of(mesh, ranks, ColourPlot.LONGEST_SIDE)), PIXELS);
  }

  /** As {@link #usual}, but with a slice across each axis in 3D, of about so many pixels each. */
  public static Plots onAllPlanes(
      Mesh mesh, Ranks ranks, Optional<List<Range>> window, int pixels) {
    return new Plots(
        mesh, ranks, window, () -> Slice.all(mesh, ranks, ColourPlot.LONGEST_SIDE), pixels);
  }

  public List<Plot> of(Sampler sampler) {
    if (mesh.dimension() == 1) {
      return List.of(
          new LinePlot(
              mesh,
              ranks,
              sampler,
              window.orElseGet(() -> CellLattice.bounds(mesh, ranks)).get(0)));
    }
    return rasters.get().stream()
        .<Plot>map(raster -> new ColourPlot(raster, ranks, sampler))
        .toList();
  }
}
