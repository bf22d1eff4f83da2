package org.bernfem.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.List;
import org.bernfem.core.Simulation;
import org.junit.jupiter.api.Test;

class AnswerIT {
  @Test
  void theMeshThatItNamesHasTheErrorThatItNames() {
    Answer answer = Answer.questions(Path.of("examples"), same -> same).get(0).answer().get();
    double side = Math.sqrt(answer.cells());
    long whole = Math.round(side);
    double mean =
        Simulation.fromFile(Path.of("examples/vortex.toml"))
                .set("scheme.degree=3")
                .set("mesh.cells=" + List.of(whole, whole))
                .run()
                .field("density")
                .l1Error()
            / 100;
    // The error is of order 4, which accounts for the rounding of the side.
    assertThat(mean * Math.pow(whole / side, 4))
        .isCloseTo(answer.error().orElseThrow(), withinPercentage(10));
  }
}
