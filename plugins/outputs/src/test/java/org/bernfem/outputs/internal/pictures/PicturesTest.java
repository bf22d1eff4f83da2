package org.bernfem.outputs.internal.pictures;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.bernfem.api.InputException;
import org.bernfem.api.mesh.Dimension;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.api.mesh.Shape;
import org.bernfem.api.output.FurtherFields;
import org.bernfem.api.parallel.Ranks;
import org.bernfem.equations.internal.gas.Euler;
import org.bernfem.equations.internal.scalar.Burgers;
import org.bernfem.meshes.internal.grid.GridCell;
import org.bernfem.outputs.Scene;
import org.bernfem.outputs.internal.drawing.ColourMap;
import org.bernfem.outputs.internal.sampling.PointFields;
import org.bernfem.outputs.internal.sampling.Sampler;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class PicturesTest {
  private static final int SIDE = 200;

  @TempDir Path folder;

  /** Three quarters of a ring, in curved cells of very different sizes, as a slab in 3D. */
  @ParameterizedTest
  @EnumSource(
      names = {"TRIANGLE", "QUADRILATERAL", "TETRAHEDRON", "HEXAHEDRON", "PRISM", "PYRAMID"})
  void eachPixelFindsItsPointAndHolesStayEmpty(GridCell cell) {
    String[] ring = {"(1 + x + x^2)*cos(4.7*y)", "(1 + x + x^2)*sin(4.7*y)", "z + x*z*(1 - z)/3"};
    int dimension = Shape.valueOf(cell.name()).dimension();
    Mesh mesh = Scene.grid(cell, 4, 3, Arrays.copyOf(ring, dimension));
    Slice slice = Slice.of(mesh, Ranks.ALONE, SIDE);
    Raster raster = new Raster(slice, SIDE, SIDE);
    Scene scene = new Scene(mesh, 1, x -> new double[] {7});
    double[] values =
        raster
            .sample(
                new Sampler(mesh, new PointFields(new Burgers(), dimension), scene, 0),
                Ranks.ALONE)[0];
    for (int pixel = 0; pixel < values.length; pixel++) {
      double[] position = centre(slice, pixel);
      double radius = Math.hypot(position[0], position[1]);
      if (radius > 1.03 && radius < 2.95 && (position[0] < -0.1 || position[1] > 0.05)) {
        assertThat(values[pixel]).isCloseTo(7, within(1e-12));
      } else if (radius < 0.97 || radius > 3.05 || (position[0] > 0.05 && position[1] < -0.05)) {
        assertThat(values[pixel]).isNaN();
      }
    }
  }

  @ParameterizedTest
  @EnumSource(
      names = {"TRIANGLE", "QUADRILATERAL", "TETRAHEDRON", "HEXAHEDRON", "PRISM", "PYRAMID"})
  void pixelsShowTheValuesAtTheirCentres(GridCell cell) {
    int dimension = Shape.valueOf(cell.name()).dimension();
    Mesh mesh = Scene.grid(cell, 2, 1, Arrays.copyOf(new String[] {"-x", "y", "z"}, dimension));
    Slice slice = Slice.of(mesh, Ranks.ALONE, SIDE);
    Scene scene =
        new Scene(mesh, 2, x -> new double[] {x[0] + 2 * x[1] + 4 * (dimension == 3 ? x[2] : 0.5)});
    Sampler sampler = new Sampler(mesh, new PointFields(new Burgers(), dimension), scene, 0);
    double[] values = new Raster(slice, SIDE, SIDE).sample(sampler, Ranks.ALONE)[0];
    for (int pixel = 0; pixel < values.length; pixel++) {
      double[] position = centre(slice, pixel);
      assertThat(values[pixel]).isCloseTo(position[0] + 2 * position[1] + 2, within(1e-6));
    }
  }

  private static double[] centre(Slice slice, int pixel) {
    return slice.position(
        (pixel % SIDE + 0.5) / SIDE, 1 - (Math.floorDiv(pixel, SIDE) + 0.5) / SIDE);
  }

  @Test
  void theChosenFieldsAreDrawnWithTheirColours() throws IOException {
    Mesh mesh = Scene.grid(GridCell.QUADRILATERAL, 2, 1, "x", "y");
    pictures(mesh, "pressure").finish(new Scene(mesh, 1, x -> new double[] {1, 0, 0, 1 + x[0]}));
    assertThat(folder.toFile().list()).containsExactly("pressure.png");
    BufferedImage image = ImageIO.read(folder.resolve("pressure.png").toFile());
    int[] row =
        IntStream.range(0, image.getWidth())
            .map(x -> image.getRGB(x, image.getHeight() / 3) & 0xFFFFFF)
            .toArray();
    assertThat(row).containsSubsequence(ColourMap.at(0), ColourMap.at(0.5), ColourMap.at(1));
  }

  @Test
  void anUnknownFieldIsRefused() {
    Mesh mesh = Scene.grid(GridCell.INTERVAL, 2, 1, "x");
    assertThatThrownBy(() -> pictures(mesh, "presure"))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("'presure'", "pressure");
  }

  private Pictures pictures(Mesh mesh, String field) {
    Euler euler = new Euler(Euler.Settings.of(1.4), new Dimension(mesh.dimension()));
    return new Pictures(
        new Pictures.Settings(Optional.of(List.of(field)), 0, Optional.empty(), false, List.of()),
        mesh,
        euler,
        () -> folder,
        Ranks.ALONE,
        new Sampler.OneThread(),
        FurtherFields.NONE);
  }
}
