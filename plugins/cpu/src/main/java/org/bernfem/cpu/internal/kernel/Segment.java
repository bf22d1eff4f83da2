package org.bernfem.cpu.internal.kernel;

import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.bernfem.toolkit.internal.compiler.Instruction;
import org.bernfem.toolkit.internal.compiler.Instruction.Kind;

/**
 * The instructions of one kernel. Its ports and their arrays are numbered from zero in the order of
 * their first use, so equal segments of different loops share their machine code.
 *
 * @param arrayOfPort the array that each port lies in
 * @param fixedPorts those that stand still, so that their loads can come before the loop
 * @param lanes the numbers in a slot, which fill one vector or several
 * @param coveredLanes those that an iteration works on
 * @param isSelective whether it heeds {@link BufferLayout#SKIPPED}
 */
record Segment(
    List<Instruction> instructions,
    List<Integer> arrayOfPort,
    Set<Integer> fixedPorts,
    int lanes,
    int coveredLanes,
    boolean isSelective) {
  static Segment of(
      List<Instruction> instructions, List<Port> ports, int lanes, boolean isSelective) {
    List<Integer> buffers = buffersOf(ports);
    return new Segment(
        instructions,
        ports.stream().map(port -> buffers.indexOf(port.buffer())).toList(),
        IntStream.range(0, ports.size())
            .filter(port -> ports.get(port).isFixed())
            .boxed()
            .collect(Collectors.toSet()),
        lanes,
        lanes,
        isSelective && lanes > Platform.NARROWEST_SLOT);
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
