package org.bernfem.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.bernfem.testing.Cases;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Runs the kernels under Oclgrind, which reports every race and every access outside an array. */
class OclgrindIT {
  private static final Path DRIVER = Path.of("/usr/lib/oclgrind/liboclgrind-rt-icd.so");

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "vortex | mesh={cell='mixed', lower=[-5, -5], upper=[5, 5], cells=[3, 3], periodic=['x', 'y']}; scheme.limiters=[]; scheme.degree=3",
        "parabolic-bowl | mesh.cells=[3, 3]",
        "viscous-shock-tube | mesh.cells=[4, 2]; mesh.cell=mixed; scheme.degree=1",
        "detonation | mesh.cells=[5]",
        "viscous-shock-tube | mesh.cells=[3, 2]; mesh.cell=mixed; scheme={degree=1}; adapt={levels=1, margin=1, indicator='x + y < 0.3'}",
        "sedov | define.cells=3; scheme.limiters=[blend, positivity]",
        "kpp | mesh.cells=[3, 3]; scheme.limiters=[blend, minmod, vertex-based]",
        "sedov | define.cells=3; scheme.limiters=[zhang-shu]",
        "solid-body-rotation | mesh.cells=[3, 3]; mesh.warp=['x + 0.1*x*y', 'y']",
        "vortex | mesh={file='../plugins/opencl/src/test/resources/sector.msh', periodic=[['start', 'end']]}; boundary.default.type=wall; scheme.degree=1",
        "traffic | mesh={cell='mixed', lower=[0, 0, 0], upper=[1, 1, 1], cells=[1, 1, 3]}; scheme.degree=1; equation.flux_y=['cars']; equation.flux_z=['cars^2']; boundary.default.type=outflow"
      })
  void findsNothing(String example, String changes) throws Exception {
    assumeTrue(Files.exists(DRIVER), "oclgrind is not installed");
    Path vendors = Files.createDirectory(folder.resolve("vendors"));
    Files.writeString(vendors.resolve("oclgrind.icd"), DRIVER + "\n");
    Path log = folder.resolve("findings.txt");
    List<String> command =
        new ArrayList<>(
            List.of(
                "env",
                "OCL_ICD_VENDORS=" + vendors,
                "OCLGRIND_DATA_RACES=1",
                "OCLGRIND_UNIFORM_WRITES=1",
                "OCLGRIND_LOG=" + log,
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName(),
                "run",
                Cases.EXAMPLES.resolve(example + ".toml").toString(),
                "--device",
                "opencl",
                "--set",
                Cases.LOCAL_BOUNDS,
                "--set",
                "time.end=1e-4"));
    Stream.of(changes.replace("../", Path.of("..").toAbsolutePath() + "/").split("; ", -1))
        .forEach(change -> command.addAll(List.of("--set", change)));
    assertThat(Programs.run(folder, command)).contains("finished", "on Oclgrind");
    assertThat(log).isEmptyFile();
  }
}
