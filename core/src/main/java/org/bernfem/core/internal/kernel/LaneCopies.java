package org.bernfem.core.internal.kernel;

import java.lang.reflect.Constructor;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.bernfem.api.kernel.LaneCopy;

/**
 * Makes {@link LaneCopy} instances. Permuting whole vectors fetches neighbours several times faster
 * than the processor's indexed loads, since cells that share a batch mostly have neighbours that
 * do.
 */
final class LaneCopies {
  private static final String CLASS_NAME = VectorSource.FORM + "_lane_copy";

  private final int lanes;
  private final boolean vectorises;
  private final Map<List<Integer>, LaneCopy> copies = new ConcurrentHashMap<>();

  LaneCopies(int lanes, boolean vectorises) {
    this.lanes = lanes;
    this.vectorises = vectorises;
  }

  LaneCopy of(List<Integer> sourceLanes) {
    return copies.computeIfAbsent(List.copyOf(sourceLanes), this::create);
  }

  private LaneCopy create(List<Integer> sourceLanes) {
    int[] sources = sourceLanes.stream().mapToInt(Integer::intValue).toArray();
    int[] written = IntStream.range(0, lanes).filter(lane -> sources[lane] >= 0).toArray();
    if (!vectorises || written.length == 1) {
      return new Scalar(sources, written);
    }
    boolean[] mask = new boolean[lanes];
    Arrays.stream(written).forEach(lane -> mask[lane] = true);
    int[] order = Arrays.stream(sources).map(lane -> Math.max(0, lane)).toArray();
    return GeneratedClasses.instance(VectorForm.CONSTRUCTOR, order, mask);
  }

  private static final class Scalar implements LaneCopy {
    private final int[] sources;
    private final int[] written;

    Scalar(int[] sources, int[] written) {
      this.sources = sources;
      this.written = written;
    }

    @Override
    public void run(double[] from, int start, int[] distances, double[] into, int offset) {
      for (int lane : written) {
        int source = start + sources[lane];
        int target = offset + lane;
        for (int distance : distances) {
          into[target] = from[source + distance];
          target += sources.length;
        }
      }
    }
  }

  /** Compiled when it is first needed. */
  private static final class VectorForm {
    static final Constructor<? extends LaneCopy> CONSTRUCTOR =
        GeneratedClasses.constructor(
            CLASS_NAME, source(), LaneCopy.class, int[].class, boolean[].class);

    private static String source() {
      return """
          package @PACKAGE;

          import jdk.incubator.vector.*;

          public final class @CLASS implements @INTERFACE {
            private static final VectorSpecies SPECIES = DoubleVector.SPECIES_PREFERRED;
            private final VectorShuffle order;
            private final VectorMask written;

            public @CLASS(int[] order, boolean[] written) {
              this.order = VectorShuffle.fromArray(SPECIES, order, 0);
              this.written = VectorMask.fromArray(SPECIES, written, 0);
            }

            public void run(double[] from, int start, int[] distances, double[] into, int offset) {
              VectorShuffle order = this.order;
              VectorMask written = this.written;
              for (int slot = 0; slot < distances.length; slot++) {
                int target = offset + slot * SPECIES.length();
                DoubleVector moved = DoubleVector.fromArray(SPECIES, from, start + distances[slot]).rearrange(order);
                DoubleVector.fromArray(SPECIES, into, target).blend(moved, written).intoArray(into, target);
              }
            }
          }
          """
          .replace("@PACKAGE", KernelSource.PACKAGE)
          .replace("@CLASS", CLASS_NAME)
          .replace("@INTERFACE", LaneCopy.class.getName());
    }
  }
}
