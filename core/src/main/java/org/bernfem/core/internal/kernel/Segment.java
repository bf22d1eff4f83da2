package org.bernfem.core.internal.kernel;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.bernfem.api.formula.Operation;
import org.bernfem.api.kernel.Gather;
import org.bernfem.core.internal.kernel.Instruction.Kind;

/**
 * The instructions of one kernel. Its ports and their arrays are numbered from zero in the order of
 * their first use, so equal segments of different loops share their machine code.
 *
 * @param arrayOfPort the array that each port lies in
 * @param fixedPorts those that stand still, so that their loads can come before the loop
 */
record Segment(List<Instruction> instructions, List<Integer> arrayOfPort, Set<Integer> fixedPorts) {
  static Segment of(List<Instruction> instructions, List<Port> ports) {
    List<Integer> buffers = buffersOf(ports);
    return new Segment(
        instructions,
        ports.stream().map(port -> buffers.indexOf(port.buffer())).toList(),
        IntStream.range(0, ports.size())
            .filter(port -> ports.get(port).isFixed())
            .boxed()
            .collect(Collectors.toSet()));
  }

  /** A gather has a port for each lane's source, and one for the target. */
  static Segment of(Gather gather, int lanes) {
    List<Instruction> code = new ArrayList<>();
    for (int slot = 0; slot < gather.width(); slot++) {
      code.add(Instruction.read(Kind.GATHER, 0, gather.fromSlot() + slot));
      code.add(
          Instruction.store(lanes, gather.intoSlot() + slot, code.size() - 1, Operation.CONSTANT));
    }
    return new Segment(
        code,
        IntStream.rangeClosed(0, lanes).mapToObj(port -> port < lanes ? 0 : 1).toList(),
        Set.of());
  }

  /** The buffer of each array. */
  static List<Integer> buffersOf(List<Port> ports) {
    return ports.stream().map(Port::buffer).distinct().toList();
  }

  int portCount() {
    return arrayOfPort.size();
  }

  int arrayCount() {
    return Collections.max(arrayOfPort) + 1;
  }

  /** Whether it has a vector form. Functions run lane by lane, so both forms give equal bits. */
  boolean vectorises() {
    return instructions.stream().noneMatch(instruction -> instruction.kind() == Kind.FUNCTION);
  }
}
