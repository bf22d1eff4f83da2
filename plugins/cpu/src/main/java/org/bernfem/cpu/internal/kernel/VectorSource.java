package org.bernfem.cpu.internal.kernel;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.bernfem.api.formula.Operation;
import org.bernfem.toolkit.internal.compiler.Instruction;
import org.bernfem.toolkit.internal.compiler.Instruction.Kind;

/**
 * The vector form. Vectors live in local variables only, and the species is a static final field:
 * otherwise the JVM boxes them.
 */
final class VectorSource extends KernelSource {
  static final String FORM = "Vector";

  VectorSource(Segment segment) {
    super(segment);
  }

  @Override
  String form() {
    return FORM;
  }

  @Override
  String imports() {
    return """
        import jdk.incubator.vector.DoubleVector;
        import jdk.incubator.vector.VectorMask;
        import jdk.incubator.vector.VectorOperators;
        import jdk.incubator.vector.VectorSpecies;
        """;
  }

  @Override
  String fields() {
    return "  private static final VectorSpecies SPECIES = DoubleVector.SPECIES_"
        + Platform.NARROWEST_SLOT * Double.SIZE
        + ";\n"
        + "  private static final Class TYPE = SPECIES.vectorType();\n";
  }

  @Override
  void write(Statements code) {
    Set<Integer> declared = new HashSet<>();
    List<Instruction> instructions = segment().instructions();
    boolean repeats = segment().coveredLanes() > Platform.NARROWEST_SLOT;
    if (repeats) {
      loopOverLanes(Platform.NARROWEST_SLOT, code);
    }
    for (int number = 0; number < instructions.size(); number++) {
      Instruction instruction = instructions.get(number);
      boolean movesWithLane = repeats && instruction.kind() != Kind.BROADCAST;
      if (instruction.touchesMemory() && declared.add(instruction.port())) {
        if (movesWithLane) {
          declarePortAtLane(instruction.port(), code);
        } else {
          declarePort(instruction.port(), code);
        }
      }
      // Totals stay in memory: a vector that is carried round a loop is boxed in some starts of
      // Java 17.
      boolean isInvariant =
          instruction.touchesMemory()
              && !movesWithLane
              && instruction.kind() != Kind.STORE
              && segment().fixedPorts().contains(instruction.port());
      (isInvariant ? code.before() : code.within())
          .add(statement(instruction, variable(number), operands(instruction)));
    }
    if (repeats) {
      code.within().add("}");
    }
  }

  private String statement(Instruction instruction, String result, List<String> operands) {
    Operation operation = instruction.operation();
    String declaration = "DoubleVector " + result + " = ";
    String code =
        switch (instruction.kind()) {
          case CONSTANT -> declaration + broadcast(literal(instruction.value()));
          case LOAD -> declaration + load(instruction);

          case BROADCAST ->
              declaration + broadcast(array(instruction) + "[" + index(instruction) + "]");
          case STORE ->
              instruction.accumulates()
                  ? declaration
                      + load(instruction)
                      + "; "
                      + store(instruction, arithmetic(operation, List.of(result, operands.get(0))))
                  : store(instruction, operands.get(0));
          case ARITHMETIC -> declaration + arithmetic(operation, operands);
          case MULTIPLY_ADD -> declaration + lanewise("FMA", operands);
          case SELECT -> declaration + selection(operation, operands);
          case FUNCTION -> throw new IllegalStateException("functions run lane by lane");
        };
    return code + ";";
  }

  private String load(Instruction access) {
    return exact("DoubleVector.fromArray(SPECIES, " + array(access) + ", " + index(access) + ")");
  }

  private String store(Instruction access, String vector) {
    return vector + ".intoArray(" + array(access) + ", " + index(access) + ")";
  }

  private static String arithmetic(Operation operation, List<String> operands) {
    String first = operands.get(0);
    String last = operands.get(operands.size() - 1);
    return switch (operation) {
      case MIN -> selection(Operation.LESS, List.of(last, first, last, first));
      case MAX -> selection(Operation.LESS, List.of(first, last, last, first));
      default -> lanewise(operator(operation), operands);
    };
  }

  private static String selection(Operation comparison, List<String> operands) {
    String operator = "VectorOperators." + operator(comparison);
    String mask = invoke("compare", List.of(operands.get(0), operator, operands.get(1)));
    return exact(invoke("blend", List.of(operands.get(3), operands.get(2), mask)));
  }

  /**
   * The named methods only call this one, and each call that the JVM must inline delays the start.
   */
  private static String lanewise(String operator, List<String> operands) {
    List<String> arguments = new ArrayList<>(operands);
    arguments.add(1, "VectorOperators." + operator);
    return exact(invoke("lanewise", arguments));
  }

  private static String broadcast(String number) {
    return exact("DoubleVector.broadcast(SPECIES, " + number + ")");
  }

  /**
   * Without the cast, Java 17 finds a vector's class by a profile that all kernels share. In some
   * starts that fails, and it boxes vectors for good.
   */
  private static String exact(String vector) {
    return "((DoubleVector) TYPE.cast(" + vector + "))";
  }

  private static String invoke(String method, List<String> receiverAndArguments) {
    List<String> arguments = receiverAndArguments.subList(1, receiverAndArguments.size());
    return receiverAndArguments.get(0) + "." + method + "(" + String.join(", ", arguments) + ")";
  }

  private static String operator(Operation operation) {
    return switch (operation) {
      case SUBTRACT -> "SUB";
      case MULTIPLY -> "MUL";
      case DIVIDE -> "DIV";
      case NEGATE -> "NEG";
      case LESS -> "LT";
      case LESS_OR_EQUAL -> "LE";
      case EQUAL -> "EQ";
      default -> operation.name();
    };
  }
}
