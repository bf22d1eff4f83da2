package org.bernfem.mpi.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.api.Test;

class LaunchTest {
  private static String firstLibrary(Map<String, String> environment) {
    return Launch.of(environment).orElseThrow().libraries().get(0);
  }

  @Test
  void aBatchScriptOrASingleTaskNeedsNoMpi() {
    assertThat(Launch.of(Map.of("SLURM_JOB_ID", "7", "SLURM_NTASKS", "8"))).isEmpty();
    assertThat(Launch.of(Map.of("PMIX_RANK", "0", "SLURM_STEP_NUM_TASKS", "1"))).isEmpty();
  }

  @Test
  void srunGetsTheLibraryOfItsProtocol() {
    assertThat(firstLibrary(Map.of("PMIX_RANK", "3", "SLURM_STEP_NUM_TASKS", "8")))
        .isEqualTo("libmpi.so.40");
    assertThat(firstLibrary(Map.of("PMI_RANK", "3", "PMI_SIZE", "8"))).isEqualTo("libmpich.so.12");
  }

  @Test
  void mpirunGoesBeforeTheJobAroundIt() {
    Map<String, String> environment =
        Map.of("OMPI_COMM_WORLD_SIZE", "8", "PMIX_RANK", "3", "SLURM_STEP_NUM_TASKS", "1");
    assertThat(Launch.of(environment).orElseThrow().rankCount()).hasValue(8);
  }
}
