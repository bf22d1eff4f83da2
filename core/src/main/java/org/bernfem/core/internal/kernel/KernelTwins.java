package org.bernfem.core.internal.kernel;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** The two forms of one segment, each compiled when it is first needed. */
final class KernelTwins {
  /** Instructions run by the scalar twin, a few milliseconds' worth, before a warm-up pays. */
  private static final long WORK_BEFORE_WARM_UP = 2_000_000;

  private static final int CACHE_SIZE = 4096;

  /** Machine code is costly and depends on the segment alone, so all runs of a JVM share it. */
  private static final Map<Segment, KernelTwins> CACHE =
      new LinkedHashMap<>(16, 0.75f, true) {
        @Override
        protected boolean removeEldestEntry(Map.Entry<Segment, KernelTwins> eldest) {
          return size() > CACHE_SIZE;
        }
      };

  private final Segment segment;
  private final String label;
  private final int lanes;
  private final boolean vectorises;
  private final AtomicLong scalarWork = new AtomicLong();
  private volatile @Nullable Kernel scalar;
  private volatile @Nullable Kernel vector;
  private volatile @Nullable Kernel settled;

  private KernelTwins(Segment segment, String label, int lanes) {
    this.segment = segment;
    this.label = label;
    this.lanes = lanes;
    vectorises = Platform.VECTOR_LANES > 1 && segment.vectorises();
  }

  static KernelTwins of(Segment segment, String label, int lanes) {
    synchronized (CACHE) {
      return CACHE.computeIfAbsent(segment, absent -> new KernelTwins(absent, label, lanes));
    }
  }

  /** The form that should do the next call. */
  Kernel choose(KernelMode mode, int iterations) {
    Kernel best = settled;
    if (mode == KernelMode.AUTO && best != null) {
      return best;
    }
    if (mode == KernelMode.SCALAR || !vectorises) {
      return scalar();
    }
    if (mode == KernelMode.VECTOR) {
      return vector();
    }
    long work = (long) iterations * segment.instructions().size();
    long total = scalarWork.addAndGet(work);
    if (total >= WORK_BEFORE_WARM_UP && total - work < WORK_BEFORE_WARM_UP) {
      WarmUp.request(this);
    }
    return scalar();
  }

  /** Whether a form stands in for a vector form. */
  boolean standsIn(Kernel form) {
    return vectorises && !form.equals(vector);
  }

  /** Ends the warm-up with the form that proved faster. */
  void settle(Kernel form) {
    settled = form;
  }

  long scalarWork() {
    return scalarWork.get();
  }

  Segment segment() {
    return segment;
  }

  String label() {
    return label;
  }

  int lanes() {
    return lanes;
  }

  Kernel scalar() {
    Kernel kernel = scalar;
    return kernel != null ? kernel : compileScalar();
  }

  Kernel vector() {
    Kernel kernel = vector;
    return kernel != null ? kernel : compileVector();
  }

  private synchronized Kernel compileScalar() {
    if (scalar == null) {
      scalar = load(new ScalarSource(segment, lanes));
    }
    return scalar;
  }

  private synchronized Kernel compileVector() {
    if (vector == null) {

      vector = load(new VectorSource(segment, lanes));
    }
    return vector;
  }

  private Kernel load(KernelSource source) {
    return GeneratedClasses.instance(
        GeneratedClasses.constructor(source.className(label), source.text(label), Kernel.class));
  }
}
