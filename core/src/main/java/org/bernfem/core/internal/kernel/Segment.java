package org.bernfem.core.internal.kernel;

import java.util.List;
import org.bernfem.core.internal.kernel.Instruction.Kind;

/**
 * The instructions of one kernel. Its ports are numbered from zero in the order of their first use,
 * so equal segments of different loops share their machine code.
 */
record Segment(List<Instruction> instructions) {
  int portCount() {
    return instructions.stream()
        .filter(Instruction::touchesMemory)
        .mapToInt(instruction -> instruction.port() + 1)
        .max()
        .orElse(0);
  }

  /** Whether it has a vector form. Functions run lane by lane, so both forms give equal bits. */
  boolean vectorises() {
    return instructions.stream().noneMatch(instruction -> instruction.kind() == Kind.FUNCTION);
  }
}
