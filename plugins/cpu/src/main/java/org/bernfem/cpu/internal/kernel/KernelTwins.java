package org.bernfem.cpu.internal.kernel;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import org.bernfem.api.backend.KernelMode;
import org.jspecify.annotations.Nullable;

/** The forms of one segment, each compiled when it is first needed. */
final class KernelTwins {
  /** Instructions that the scalar twin runs before a warm-up pays. They take about as long. */
  private static final long WORK_BEFORE_WARM_UP = 12_000_000;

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

  private final boolean vectorises;
  private final AtomicLong scalarWork = new AtomicLong();
  private final Form scalar;
  private final Form standIn;
  private final Form vector;
  private volatile @Nullable MachineCode settled;

  private KernelTwins(Segment segment, String label) {
    this.segment = segment;
    this.label = label;

    vectorises = Platform.VECTOR_LANES > 1 && segment.vectorises();
    scalar = new Form(new ScalarSource(segment, ScalarSource.FORM));
    standIn = new Form(new ScalarSource(segment, ScalarSource.STAND_IN_FORM));
    vector = new Form(new VectorSource(segment));
  }

  static KernelTwins of(Segment segment, String label) {
    synchronized (CACHE) {
      return CACHE.computeIfAbsent(segment, absent -> new KernelTwins(absent, label));
    }
  }

  /** The form that should do the next call. */
  MachineCode choose(KernelMode mode, int iterations) {
    MachineCode best = settled;
    if (mode == KernelMode.AUTO && best != null) {
      return best;
    }
    if (mode == KernelMode.SCALAR || !vectorises) {
      return scalar();
    }
    if (mode == KernelMode.VECTOR) {
      return vector();
    }
    long work = (long) iterations * segment.coveredLanes() * segment.instructions().size();
    long total = scalarWork.addAndGet(work);
    if (total >= WORK_BEFORE_WARM_UP && total - work < WORK_BEFORE_WARM_UP) {
      WarmUp.request(this);
    }
    return standIn();
  }

  /** Whether a form stands in for a vector form. */
  boolean standsIn(MachineCode form) {
    return vectorises && !form.equals(vector.kernel);
  }

  /** Ends the warm-up with the form that proved faster. */
  void settle(MachineCode form) {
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

  MachineCode scalar() {
    return scalar.get();
  }

  MachineCode standIn() {
    return standIn.get();
  }

  MachineCode vector() {
    return vector.get();
  }

  /** Each form has a lock of its own, so the run never waits for the warm-up. */
  private final class Form {
    private final KernelSource source;
    private volatile @Nullable MachineCode kernel;

    Form(KernelSource source) {
      this.source = source;
    }

    MachineCode get() {
      MachineCode loaded = kernel;
      return loaded != null ? loaded : load();
    }

    private synchronized MachineCode load() {
      if (kernel == null) {
        kernel = GeneratedClasses.load(source.className(label), source.text(label));
      }
      return kernel;
    }
  }
}
