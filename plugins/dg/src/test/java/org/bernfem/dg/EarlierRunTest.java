package org.bernfem.dg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import org.bernfem.api.InputException;
import org.bernfem.core.FieldSummary;
import org.bernfem.core.Simulation;
import org.bernfem.testing.Cases;
import org.bernfem.testkit.internal.ThreadRanks;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EarlierRunTest {
  @TempDir Path folder;

  private static Simulation blob(String cell, int boxes, int degree, String... changes) {
    Simulation simulation =
        Cases.advection(
            cell,
            boxes,
            "if(a + b < 0.7, 1, sin(a)^2)",
            "scheme.degree=" + degree,
            "time.end=0.02",
            "output={report=false, pictures=false, paraview=false}");
    List.of(changes).forEach(simulation::set);
    return simulation;
  }

  @ParameterizedTest
  @CsvSource({"triangle, 3, 1, 6, 3", "triangle, 6, 3, 2, 2", "quadrilateral, 8, 2, 2, 3"})
  void aNestedMeshKeepsTheTotalAndTheBounds(
      String cell, int boxes, int degree, int otherBoxes, int otherDegree) {
    FieldSummary before = blob(cell, boxes, degree).output(folder).run().field("u");
    FieldSummary after =
        blob(cell, otherBoxes, otherDegree, "initial={from='" + folder + "'}", "time.end=0")
            .run()
            .field("u");
    assertThat(after.integral()).isCloseTo(before.integral(), within(1e-13));
    assertThat(after.min()).isGreaterThan(before.min() - 1e-12);
    assertThat(after.max()).isLessThan(before.max() + 1e-12);
  }

  @Test
  void severalRanksStartFromOne() {
    double total = blob("triangle", 3, 1).output(folder).run().field("u").integral();
    assertThat(
            ThreadRanks.call(
                    2,
                    ranks ->
                        blob("triangle", 6, 2, "initial={from='" + folder + "'}", "time.end=0")
                            .ranks(ranks)
                            .run())
                .get(0)
                .field("u")
                .integral())
        .isCloseTo(total, within(1e-13));
  }

  @Test
  void aLargerMeshIsRefused() {
    blob("interval", 4, 1).output(folder).run();
    assertThatThrownBy(
            () -> blob("interval", 4, 1, "mesh.upper=[2]", "initial={from='" + folder + "'}").run())
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("initial.from", "does not reach");
  }
}
