package org.bernfem.core.internal.kernel;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Operation;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.kernel.Buffer;
import org.bernfem.api.kernel.Loop;
import org.bernfem.core.internal.kernel.Instruction.Kind;

/** A loop's expressions as instructions, with equal ones merged. */
final class Body {
  private static final int TABLE_PORT = 0;
  private static final Set<Operation> COMMUTATIVE = Set.of(Operation.ADD, Operation.MULTIPLY);

  /**
   * In shorter loops, cursors move in step by chance, and joining them would multiply the kernels.
   */
  private static final int FEWEST_ITERATIONS_TO_JOIN = 8;

  private final Loop loop;
  private final BufferLayout memory;
  private final List<Instruction> instructions = new ArrayList<>();
  private final Map<Instruction, Integer> numbers = new HashMap<>();
  private final List<Loop.Cursor> cursors = new ArrayList<>();
  private final Map<String, Integer> tableNumbers = new HashMap<>();
  private final List<double[]> tables = new ArrayList<>();
  private final List<ToDoubleFunction<double[]>> functions = new ArrayList<>();
  private final List<Port> ports = new ArrayList<>();
  private final Map<Loop.Cursor, Address> origins = new HashMap<>();

  private record Address(int port, int offset) {}

  Body(Loop loop, BufferLayout memory) {
    this.loop = loop;
    this.memory = memory;
    List<Loop.Write> writes = loop.writes();
    Map<Expr, Integer> lowered = new HashMap<>();
    Vec values = Trigonometry.expanded(Vec.of(writes.size(), k -> writes.get(k).value()));
    for (Expr node : values.nodes()) {
      lowered.put(node, lower(node, node.operands().stream().map(lowered::get).toList()));
    }
    for (int k = 0; k < writes.size(); k++) {
      Loop.Write write = writes.get(k);
      int value = Objects.requireNonNull(lowered.get(values.get(k)));
      Address address = address(write.cursor(), write.offset());

      instructions.add(
          Instruction.store(
              address.port(),
              address.offset(),
              value,
              write.accumulation().orElse(Operation.CONSTANT)));
    }
    ports.add(memory.tablePort(tables, loop.iterations()));
    cursors.forEach(cursor -> ports.add(memory.port(cursor, isFixed(cursor))));
  }

  Loop loop() {
    return loop;
  }

  /** The instructions, with the stores last. Some may be unused. */
  List<Instruction> instructions() {
    return instructions;
  }

  List<Port> ports() {
    return ports;
  }

  List<ToDoubleFunction<double[]>> functions() {
    return functions;
  }

  private int lower(Expr node, List<Integer> operands) {
    Operation operation = node.operation();
    return switch (operation) {
      case CONSTANT -> constant(node.value());
      case SYMBOL -> number(read(node.name()));
      case ADD, SUBTRACT, MULTIPLY, DIVIDE, NEGATE, ABS, SQRT, MIN, MAX ->
          arithmetic(operation, operands);
      case LESS, LESS_OR_EQUAL, EQUAL -> select(operation, operands, constant(1), constant(0));
      case IF -> choice(operands.get(0), operands.get(1), operands.get(2));
      case CALL ->
          number(function(operation, operands).withPort(indexIn(functions, node.function())));
      default -> number(function(operation, operands));
    };
  }

  private static Instruction function(Operation operation, List<Integer> operands) {
    return Instruction.compute(Kind.FUNCTION, operation, operands);
  }

  /** Signs move outward, so that a term and its negative share their work. This is exact. */
  private int arithmetic(Operation operation, List<Integer> operands) {
    int first = operands.get(0);
    int last = operands.get(operands.size() - 1);
    boolean firstNegated = isNegation(first);
    boolean lastNegated = isNegation(last);
    if (operation == Operation.NEGATE && firstNegated) {
      return unsigned(first);
    }
    if (operation == Operation.ABS && firstNegated) {
      return arithmetic(operation, List.of(unsigned(first)));
    }
    if (firstNegated || lastNegated) {
      int a = unsigned(first);
      int b = unsigned(last);
      if (operation == Operation.MULTIPLY || operation == Operation.DIVIDE) {
        int product = arithmetic(operation, List.of(a, b));
        return firstNegated == lastNegated ? product : negation(product);
      }
      if (operation == Operation.ADD || operation == Operation.SUBTRACT) {
        boolean subtracts = lastNegated != (operation == Operation.SUBTRACT);
        if (firstNegated && subtracts) {
          return negation(arithmetic(Operation.ADD, List.of(a, b)));
        }
        return firstNegated
            ? arithmetic(Operation.SUBTRACT, List.of(b, a))
            : arithmetic(subtracts ? Operation.SUBTRACT : Operation.ADD, List.of(a, b));
      }
    }
    boolean isExtremum = operation == Operation.MIN || operation == Operation.MAX;
    if (isExtremum && first == last) {
      return first;
    }
    boolean swaps =
        isExtremum
            ? instructions.get(first).kind() == Kind.CONSTANT
            : COMMUTATIVE.contains(operation) && last < first;
    return number(
        Instruction.compute(Kind.ARITHMETIC, operation, swaps ? List.of(last, first) : operands));
  }

  private int negation(int operand) {
    return arithmetic(Operation.NEGATE, List.of(operand));
  }

  private boolean isNegation(int number) {
    return instructions.get(number).operation() == Operation.NEGATE;
  }

  private int unsigned(int number) {
    return isNegation(number) ? instructions.get(number).operands().get(0) : number;
  }

  /** A comparison goes into the selection that uses it, so that no mask is ever kept. */
  private int choice(int condition, int whereTrue, int whereFalse) {
    Instruction test = instructions.get(condition);
    if (test.kind() == Kind.SELECT
        && test.operands().subList(2, 4).equals(List.of(constant(1), constant(0)))) {
      return select(test.operation(), test.operands(), whereTrue, whereFalse);
    }
    return select(Operation.EQUAL, List.of(condition, constant(0)), whereFalse, whereTrue);
  }

  private int select(Operation comparison, List<Integer> compared, int whereTrue, int whereFalse) {
    List<Integer> operands = List.of(compared.get(0), compared.get(1), whereTrue, whereFalse);
    return number(Instruction.compute(Kind.SELECT, comparison, operands));
  }

  private int constant(double value) {
    return number(Instruction.constant(value));
  }

  private Instruction read(String symbol) {
    Optional<Loop.Read> read = loop.read(symbol);
    if (read.isPresent()) {
      Loop.Cursor cursor = read.get().cursor();
      Address address = address(cursor, read.get().offset());
      Kind kind = cursor.buffer().kind() == Buffer.Kind.PARAMETERS ? Kind.BROADCAST : Kind.LOAD;
      return Instruction.read(kind, address.port(), address.offset());
    }
    int table = tableNumbers.computeIfAbsent(symbol, this::addTable);
    return Instruction.read(Kind.BROADCAST, TABLE_PORT, table);
  }

  private int addTable(String symbol) {
    String problem =
        "the loop '%s' uses the unknown '%s'; a formula of position or time needs Place.evaluate"
            .formatted(loop.name(), symbol);
    tables.add(loop.table(symbol).orElseThrow(() -> new IllegalArgumentException(problem)));
    return tables.size() - 1;
  }

  private Address address(Loop.Cursor cursor, int offset) {
    memory.reserve(cursor, offset, loop.iterations());
    Address origin = origins.computeIfAbsent(cursor, this::origin);
    return new Address(origin.port(), origin.offset() + offset);
  }

  /** Cursors that move in step share a port, and so a register. */
  private Address origin(Loop.Cursor cursor) {
    for (int index = 0; index < cursors.size(); index++) {
      Loop.Cursor known = cursors.get(index);
      int distance = cursor.slot(0) - known.slot(0);
      if (known.buffer().equals(cursor.buffer())
          && (distance == 0 || loop.iterations() >= FEWEST_ITERATIONS_TO_JOIN)
          && iterations().allMatch(k -> cursor.slot(k) - known.slot(k) == distance)) {
        return new Address(TABLE_PORT + 1 + index, distance);
      }
    }
    cursors.add(cursor);
    return new Address(TABLE_PORT + cursors.size(), 0);
  }

  private boolean isFixed(Loop.Cursor cursor) {
    return loop.iterations() > 1 && iterations().allMatch(k -> cursor.slot(k) == cursor.slot(0));
  }

  private IntStream iterations() {
    return IntStream.range(0, loop.iterations());
  }

  private static <T> int indexIn(List<T> list, T item) {
    if (!list.contains(item)) {
      list.add(item);
    }
    return list.indexOf(item);
  }

  private int number(Instruction instruction) {
    return numbers.computeIfAbsent(
        instruction,
        added -> {
          instructions.add(added);
          return instructions.size() - 1;
        });
  }
}
