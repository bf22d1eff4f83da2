package org.bernfem.cpu.internal.kernel;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.management.JMException;
import javax.management.ObjectName;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** What this JVM and processor offer to kernels. */
final class Platform {
  private static final Logger LOG = LoggerFactory.getLogger(Platform.class);
  private static final String VECTOR_MODULE = "jdk.incubator.vector";

  /** The doubles in the widest vector, or 1 without the Vector API. */
  static final int VECTOR_LANES = findVectorLanes();

  /**
   * The lanes that one instruction works on. Without vectors, a few still give the processor
   * independent work.
   */
  static final int NARROWEST_SLOT = VECTOR_LANES > 1 ? VECTOR_LANES : 4;

  /** Without the instruction, {@code Math.fma} is hundreds of times slower than a product. */
  static final boolean HAS_FUSED_MULTIPLY_ADD = findFusedMultiplyAdd();

  private static final String DIRECTIVES =
      """
      [{match: "%s/%s*.run", c1: {Exclude: true}, BackgroundCompilation: false},
       {match: ["%s/%s*.run", "org/codehaus/*.*", "jdk/internal/org/objectweb/asm/*.*", "jdk/internal/classfile/*.*"], c2: {Exclude: true}},
       {match: "org/bernfem/*.*", inline: ["-*/ProgramFrame.run", "-*/ProgramFrame.callUnsettled"]}]
      """
          .formatted(
              KernelSource.PACKAGE.replace('.', '/'),
              VectorSource.FORM,
              KernelSource.PACKAGE.replace('.', '/'),
              ScalarSource.STAND_IN_FORM);

  private static boolean areCompilersDirected;

  private Platform() {}

  /**
   * Keeps the JVM's first-tier compiler off the vector kernels. It can run out of registers on them
   * in a way that keeps the optimising compiler from ever seeing them, which leaves a run thirty
   * times slower for good. Also keeps the optimising compiler off the stand-ins and the code that
   * writes classes, for which the kernels would have to wait seconds. The thread that calls for a
   * vector kernel's compilation waits for it, which puts it first in the JVM's queue.
   */
  static synchronized void directCompilers() {
    if (areCompilersDirected) {
      return;
    }
    areCompilersDirected = true;

    try {
      Path file = Files.createTempFile("bernfem-directives", ".json");
      try {
        Files.writeString(file, DIRECTIVES);
        ManagementFactory.getPlatformMBeanServer()
            .invoke(
                new ObjectName("com.sun.management:type=DiagnosticCommand"),
                "compilerDirectivesAdd",
                // The command splits its words at spaces.
                new Object[] {new String[] {'"' + file.toString() + '"'}},
                new String[] {String[].class.getName()});
      } finally {
        Files.delete(file);
      }
    } catch (IOException | JMException failure) {
      LOG.warn("Vector kernels may stay slow: the JVM took no directive ({})", failure.toString());
    }
  }

  private static int findVectorLanes() {
    if (ModuleLayer.boot().findModule(VECTOR_MODULE).isEmpty()) {
      LOG.warn(
          "Running slowly, without vector instructions: Java needs --add-modules {}",
          VECTOR_MODULE);
      return 1;
    }
    try {
      Object species =
          Class.forName(VECTOR_MODULE + ".DoubleVector").getField("SPECIES_PREFERRED").get(null);
      return (Integer)
          Class.forName(VECTOR_MODULE + ".VectorSpecies").getMethod("length").invoke(species);
    } catch (ReflectiveOperationException failure) {
      LOG.warn("Running slowly, without vector instructions: {}", failure.toString());
      return 1;
    }
  }

  private static boolean findFusedMultiplyAdd() {
    try {
      HotSpotDiagnosticMXBean options =
          ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
      return options != null && Boolean.parseBoolean(options.getVMOption("UseFMA").getValue());
    } catch (IllegalArgumentException notHotSpot) {
      return false;
    }
  }
}
