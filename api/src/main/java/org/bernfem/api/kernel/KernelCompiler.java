package org.bernfem.api.kernel;

import java.util.function.Supplier;
import org.bernfem.api.Unpromised;

/**
 * Turns programs into machine code: on vector instructions where the runtime allows, else as a
 * scalar twin that gives the same bits.
 */
public interface KernelCompiler {
  /** The numbers in a slot. A scheme gives each lane a cell. */
  int lanes();

  /**
   * A compiler with as many lanes as a power of two up to this number allows, and no fewer than
   * this one has. A slot then fills several vectors, which share the cost of each call and address.
   */
  KernelCompiler widened(int mostLanes);

  /** Compiles a program, and returns a source of frames for it. */
  Supplier<Frame> compile(Program program);

  /**
   * The table by which a frame runs a gather.
   *
   * @param sources for each entry and within it each lane, the distance in the array from the
   *     gather's {@code fromSlot} to the lane's first number
   */
  @Unpromised
  int[] table(Gather gather, int[] sources);
}
