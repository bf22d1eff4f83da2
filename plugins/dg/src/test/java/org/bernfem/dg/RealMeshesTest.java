package org.bernfem.dg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.bernfem.testing.Cases.drift;

import java.util.stream.IntStream;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.core.FieldSummary;
import org.bernfem.core.Run;
import org.bernfem.core.Summary;
import org.bernfem.testing.Cases;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Other people's Gmsh files, where a folder of them lies beside the checkout. */
class RealMeshesTest {

  @ParameterizedTest
  @MethodSource("org.bernfem.testing.Cases#collectedMeshes")
  void flowsStayUniformPositiveAndBounded(String file, int degree) {
    String mesh =
        "[mesh]\nfile = '"
            + Cases.COLLECTED_MESHES.resolve(file)
            + "'\nperiodic = []\n[scheme]\ndegree = "
            + degree
            + "\n";
    Mesh cells;
    try (Run run =
        Cases.text(
                Cases.advection(mesh, Cases.text(mesh).describeMesh().dimension(), "0"),
                Cases.NO_LIMITER)
            .open()) {
      cells = run.mesh();
    }
    int dimension = cells.dimension();
    double middle =
        IntStream.range(0, cells.cellCount())
            .mapToDouble(cell -> cells.map(cell).position(cells.shape(cell).centre())[0])
            .average()
            .orElseThrow();

    FieldSummary uniform =
        Cases.steps(Cases.text(Cases.gas(mesh, dimension, 0.7, "1", "state")), 10).field("density");
    assertThat(uniform.highest() - uniform.lowest()).isLessThan(1e-11);

    Summary blast =
        Cases.steps(
            Cases.text(Cases.gas(mesh, dimension, 0, "if(x < " + middle + ", 1e4, 1)", "wall")),
            20);
    assertThat(blast.field("density").lowest()).isPositive().isLessThan(1);
    assertThat(blast.field("pressure").lowest()).isPositive();
    assertThat(drift(blast.field("density"))).isLessThan(1e-11);
    assertThat(drift(blast.field("energy"))).isLessThan(1e-11);

    FieldSummary step =
        Cases.steps(
                Cases.text(Cases.advection(mesh, dimension, "a < " + middle), Cases.LOCAL_BOUNDS),
                20)
            .field("u");
    assertThat(step.lowest()).isGreaterThan(-1e-12);
    assertThat(step.highest()).isLessThan(1 + 1e-12);
  }
}
