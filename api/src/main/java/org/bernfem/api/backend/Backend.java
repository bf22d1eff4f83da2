package org.bernfem.api.backend;

import java.util.List;
import java.util.Optional;
import org.bernfem.api.Unpromised;
import org.bernfem.api.kernel.KernelCompiler;
import org.bernfem.api.parallel.Ranks;
import org.bernfem.api.parallel.Workers;
import org.bernfem.api.plan.Device;
import org.bernfem.api.plugin.ExtensionPoint;

/**
 * A way to run plans. No case names it: a run asks each one for its devices, so its constructor has
 * no parameters. The default one is the processor's, and opens a {@link Processor}.
 */
@Unpromised
@ExtensionPoint("backend")
public interface Backend {
  /**
   * Its devices on this machine, in an order that stays.
   *
   * @throws org.bernfem.api.InputException if there are none, with the cause and the remedy
   */
  List<Offer> devices();

  /** A device that is not open yet. */
  @Unpromised
  interface Offer {
    String name();

    boolean isGpu();

    /** Its kind and its memory, in a few words. */
    String description();

    /** Why it cannot run a case, such as a lack of double precision. */
    Optional<String> obstacle();

    Session open(Context context);
  }

  /**
   * What a run lends its devices.
   *
   * @param processor empty while that itself is opened
   */
  @Unpromised
  record Context(KernelOptions options, Workers workers, Ranks ranks, Optional<Device> processor) {}

  /** An open device. */
  @Unpromised
  interface Session extends Device, AutoCloseable {
    /**
     * Ends the set-up. Until now a failure was the input's; from now on it is the computation's.
     */
    default void beginSteps() {}

    /**
     * Returns what frees the memory of all plans and fields so far, none of which may be used after
     * that. Built code is kept.
     */
    default Runnable holdings() {
      return () -> {};
    }

    /** Waits for the work that is under way, and frees the device's memory. */
    @Override
    default void close() {}
  }

  /** The session of the processor. */
  @Unpromised
  interface Processor extends Session {
    KernelCompiler compiler();

    /** The vector width that is open to this run: 1 if it has to take the scalar twins. */
    int vectorLanes();

    /** The arithmetic on single numbers so far, a fused multiply-add counting as two. */
    long operations();

    /** The part of it for which a scalar twin stood in, its vector form not being ready. */
    long scalarOperations();
  }
}
