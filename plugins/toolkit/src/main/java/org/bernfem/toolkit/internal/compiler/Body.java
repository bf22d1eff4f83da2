package org.bernfem.toolkit.internal.compiler;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Operation;
import org.bernfem.api.formula.Tabulated;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.kernel.Buffer;
import org.bernfem.api.kernel.Loop;
import org.bernfem.toolkit.internal.compiler.Instruction.Kind;

/**
 * A loop's expressions as instructions, with equal ones merged. Port 0 is the table of constants,
 * and port k + 1 the {@link Walk} k.
 */
public final class Body {
  public static final int TABLE_PORT = 0;
  private static final Set<Operation> COMMUTATIVE = Set.of(Operation.ADD, Operation.MULTIPLY);

  /**
   * In shorter loops, cursors move in step by chance, and joining them would multiply the kernels.
   */
  private static final int FEWEST_ITERATIONS_TO_JOIN = 8;

  private final String name;
  private final int iterations;
  private final List<Walk> walks = new ArrayList<>();
  private final Map<Loop.Cursor, Address> origins = new HashMap<>();
  private final Set<String> functionNames = new TreeSet<>();
  private final Footprint footprint = new Footprint();
  private final List<Instruction> instructions = new ArrayList<>();
  private final Map<Instruction, Integer> numbers = new HashMap<>();
  private final Map<String, Integer> tableNumbers = new HashMap<>();
  private final List<double[]> tables = new ArrayList<>();
  private final List<ToDoubleFunction<double[]>> functions = new ArrayList<>();

  private record Address(int port, int offset) {}

  /** The slot of a buffer at which a port stands in each iteration. */
  @SuppressWarnings("ArrayRecordComponent") // It is neither compared nor changed.
  public record Walk(Buffer buffer, int[] slots) {
    /** Whether it stands still throughout a loop of several iterations. */
    public boolean isFixed() {
      return slots.length > 1 && Arrays.stream(slots).allMatch(slot -> slot == slots[0]);
    }
  }

  /** Lowers a loop of at least one iteration, and keeps no reference to it. */
  public Body(Loop loop) {
    name = loop.name();
    iterations = loop.iterations();
    List<Loop.Write> writes = loop.writes();
    Map<Expr, Integer> lowered = new HashMap<>();
    Vec values = Trigonometry.expanded(Vec.of(writes.size(), k -> writes.get(k).value()));
    for (Expr node : values.nodes()) {
      lowered.put(node, lower(loop, node, node.operands().stream().map(lowered::get).toList()));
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
    instructions.stream()
        .filter(step -> step.touchesMemory() && step.port() != TABLE_PORT)
        .forEach(this::note);
    origins.clear();
    numbers.clear();
  }

  /** The instructions, with the stores last. Some may be unused. */
  public List<Instruction> instructions() {
    return instructions;
  }

  public String name() {
    return name;
  }

  public int iterations() {
    return iterations;
  }

  public Walk walk(int port) {
    return walks.get(port - TABLE_PORT - 1);
  }

  /** For each offset of the table's port, its number in each iteration. */
  public List<double[]> tables() {
    return tables;
  }

  /** The Java functions that it calls. */
  public List<ToDoubleFunction<double[]>> functions() {
    return functions;
  }

  /** The names of those that only Java can run. */
  public Set<String> functionNames() {
    return functionNames;
  }

  public Footprint footprint() {
    return footprint;
  }

  private void note(Instruction access) {
    Walk walk = walk(access.port());
    for (int slot : walk.slots()) {
      if (access.kind() != Kind.STORE || access.accumulates()) {
        footprint.read(walk.buffer(), slot + access.offset(), 1);
      }
      if (access.kind() == Kind.STORE) {
        footprint.write(walk.buffer(), slot + access.offset(), 1);
      }
    }
  }

  private int lower(Loop loop, Expr node, List<Integer> operands) {
    Operation operation = node.operation();
    return switch (operation) {
      case CONSTANT -> constant(node.value());
      case SYMBOL -> number(read(loop, node.name()));
      case ADD, SUBTRACT, MULTIPLY, DIVIDE, NEGATE, ABS, SQRT, MIN, MAX ->
          arithmetic(operation, operands);
      case LESS, LESS_OR_EQUAL, EQUAL -> select(operation, operands, constant(1), constant(0));
      case IF -> choice(operands.get(0), operands.get(1), operands.get(2));
      case CALL -> {
        if (!(node.function() instanceof Tabulated)) {
          functionNames.add(node.name());
        }
        yield number(function(operation, operands).withPort(indexIn(functions, node.function())));
      }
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

  private Instruction read(Loop loop, String symbol) {
    Optional<Loop.Read> read = loop.read(symbol);
    if (read.isPresent()) {
      Loop.Cursor cursor = read.get().cursor();
      Address address = address(cursor, read.get().offset());
      Kind kind = cursor.buffer().kind() == Buffer.Kind.PARAMETERS ? Kind.BROADCAST : Kind.LOAD;
      return Instruction.read(kind, address.port(), address.offset());
    }
    int table = tableNumbers.computeIfAbsent(symbol, absent -> addTable(loop, absent));
    return Instruction.read(Kind.BROADCAST, TABLE_PORT, table);
  }

  private int addTable(Loop loop, String symbol) {
    String problem =
        "the loop '%s' uses the unknown '%s'; a formula of position or time needs Place.evaluate"
            .formatted(loop.name(), symbol);
    tables.add(loop.table(symbol).orElseThrow(() -> new IllegalArgumentException(problem)));
    return tables.size() - 1;
  }

  private Address address(Loop.Cursor cursor, int offset) {

    Address origin = origins.computeIfAbsent(cursor, this::origin);
    return new Address(origin.port(), origin.offset() + offset);
  }

  /** Cursors that move in step share a port, and so a register. */
  private Address origin(Loop.Cursor cursor) {
    int[] slots = IntStream.range(0, iterations).map(cursor::slot).toArray();
    for (int index = 0; index < walks.size(); index++) {
      Walk known = walks.get(index);
      int distance = slots[0] - known.slots()[0];
      if (known.buffer().equals(cursor.buffer())
          && (distance == 0 || iterations >= FEWEST_ITERATIONS_TO_JOIN)
          && IntStream.range(0, iterations)
              .allMatch(k -> slots[k] - known.slots()[k] == distance)) {
        return new Address(TABLE_PORT + 1 + index, distance);
      }
    }
    walks.add(new Walk(cursor.buffer(), slots));
    return new Address(TABLE_PORT + walks.size(), 0);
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
