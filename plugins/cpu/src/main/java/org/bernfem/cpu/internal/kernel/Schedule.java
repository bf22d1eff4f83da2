package org.bernfem.cpu.internal.kernel;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.bernfem.api.formula.Operation;
import org.bernfem.toolkit.internal.compiler.Instruction;
import org.bernfem.toolkit.internal.compiler.Instruction.Kind;

/**
 * Orders a body's instructions and cuts them into segments, each of which runs for all iterations
 * before the next. Values cross from one to another through spill slots.
 */
final class Schedule {
  /**
   * Java 17 stops inlining at about 800 Vector API calls in a method, boxes every vector and runs a
   * hundred times slower. Smaller methods also compile sooner.
   */
  private static final int MAX_WEIGHT = 300;

  /** Stands for the spill port in {@link Part#ports}. */
  static final int SPILL_PORT = -1;

  private final List<Instruction> body;
  private final Set<Instruction> overwrittenLoads = new HashSet<>();
  private final Map<Integer, Integer> spillSlots = new HashMap<>();
  private final List<Part> parts = new ArrayList<>();

  /**
   * A segment and where it connects.
   *
   * @param ports for each of the segment's ports, that of the body
   */
  record Part(List<Instruction> code, List<Integer> ports) {}

  Schedule(List<Instruction> body) {
    this.body = body;
    body.stream()
        .filter(instruction -> instruction.kind() == Kind.STORE)
        .forEach(store -> overwrittenLoads.add(loadOf(store)));
    List<List<Integer>> pieces = cut(order());
    for (List<Integer> piece : pieces) {
      Set<Integer> own = new HashSet<>(piece);
      piece.stream()
          .flatMap(number -> body.get(number).operands().stream())
          .filter(operand -> !own.contains(operand) && !isRepeatable(operand))
          .forEach(operand -> spillSlots.putIfAbsent(operand, spillSlots.size()));
    }
    pieces.forEach(piece -> parts.add(assemble(piece)));
  }

  List<Part> parts() {
    return parts;
  }

  int spillSlotCount() {
    return spillSlots.size();
  }

  private static Instruction loadOf(Instruction store) {
    return Instruction.read(Kind.LOAD, store.port(), store.offset());
  }

  /** Whether each segment can just do the instruction again. */
  private boolean isRepeatable(int number) {
    Instruction instruction = body.get(number);
    return switch (instruction.kind()) {
      case CONSTANT, BROADCAST -> true;
      case LOAD -> !overwrittenLoads.contains(instruction);
      default -> false;
    };
  }

  /** Depth first from each store, which keeps few values alive; then grouped by phase. */
  private List<Integer> order() {
    Map<Instruction, Integer> loads = new HashMap<>();
    Set<Integer> ordered = new LinkedHashSet<>();
    for (int number = 0; number < body.size(); number++) {
      Instruction instruction = body.get(number);
      if (instruction.kind() == Kind.LOAD) {
        loads.put(instruction, number);
      } else if (instruction.kind() == Kind.STORE) {
        Optional.ofNullable(loads.get(loadOf(instruction))).ifPresent(ordered::add);
        visit(number, ordered);
      }
    }
    int[] phases = phases(ordered);
    return ordered.stream()
        .filter(number -> !isRepeatable(number))
        .sorted(Comparator.comparingInt(number -> phases[number]))
        .toList();
  }

  private void visit(int root, Set<Integer> ordered) {
    Deque<Integer> path = new ArrayDeque<>(List.of(root));
    while (!path.isEmpty()) {
      List<Integer> operands = body.get(path.element()).operands();
      int open = 0;
      while (open < operands.size() && ordered.contains(operands.get(open))) {
        open++;
      }
      if (open < operands.size()) {
        path.push(operands.get(open));
      } else {
        ordered.add(path.pop());
      }
    }
  }

  /** Even phases hold vector instructions and odd ones functions; stores come in the last. */
  private int[] phases(Set<Integer> ordered) {
    int[] phases = new int[body.size()];
    for (int number : ordered) {
      Instruction instruction = body.get(number);
      int ready = instruction.operands().stream().mapToInt(o -> phases[o]).max().orElse(0);
      boolean isFunction = instruction.kind() == Kind.FUNCTION;
      phases[number] = isFunction == (ready % 2 == 1) ? ready : ready + 1;
    }
    int last = Arrays.stream(phases).max().orElse(0);
    ordered.stream()
        .filter(number -> body.get(number).kind() == Kind.STORE)
        .forEach(number -> phases[number] = last);
    return phases;
  }

  private List<List<Integer>> cut(List<Integer> order) {
    List<List<Integer>> pieces = new ArrayList<>();
    Set<Integer> present = new HashSet<>();
    int weight = 0;
    boolean inFunctions = false;
    for (int number : order) {
      Instruction instruction = body.get(number);
      boolean isFunction = instruction.kind() == Kind.FUNCTION;
      if (pieces.isEmpty() || weight >= MAX_WEIGHT || isFunction != inFunctions) {
        pieces.add(new ArrayList<>());
        present.clear();
        weight = 0;
        inFunctions = isFunction;
      }
      pieces.get(pieces.size() - 1).add(number);
      weight += instruction.weight();
      for (int operand : instruction.operands()) {
        weight += present.add(operand) ? 1 : 0;
      }
      present.add(number);
    }
    return pieces;
  }

  private Part assemble(List<Integer> piece) {
    List<Instruction> code = new ArrayList<>();
    Map<Integer, Integer> renumbered = new HashMap<>();
    Function<Instruction, Integer> append =
        instruction -> {
          code.add(instruction);
          return code.size() - 1;
        };
    for (int number : piece) {
      List<Integer> operands = new ArrayList<>();
      for (int operand : body.get(number).operands()) {
        operands.add(renumbered.computeIfAbsent(operand, absent -> append.apply(fetch(absent))));
      }
      int position = append.apply(body.get(number).withOperands(operands));
      renumbered.put(number, position);
      Integer slot = spillSlots.get(number);
      if (slot != null) {
        code.add(Instruction.store(SPILL_PORT, slot, position, Operation.CONSTANT));
      }
    }
    List<Integer> ports =
        code.stream().filter(Instruction::touchesMemory).map(Instruction::port).distinct().toList();
    code.replaceAll(
        step -> step.touchesMemory() ? step.withPort(ports.indexOf(step.port())) : step);
    return new Part(code, ports);
  }

  private Instruction fetch(int number) {
    Integer slot = spillSlots.get(number);
    return slot == null ? body.get(number) : Instruction.read(Kind.LOAD, SPILL_PORT, slot);
  }
}
