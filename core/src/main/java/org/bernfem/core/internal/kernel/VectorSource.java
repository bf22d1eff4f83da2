package org.bernfem.core.internal.kernel;

import java.util.List;
import java.util.Locale;
import org.bernfem.api.formula.Operation;

/**
 * The vector form. Vectors live in local variables only, and the species is a static final field:
 * otherwise the JVM boxes them.
 */
final class VectorSource extends KernelSource {
  static final String FORM = "Vector";

  VectorSource(Segment segment, int lanes) {
    super(segment, lanes);
  }

  @Override
  String form() {
    return FORM;
  }

  @Override
  String imports() {
    return """
        import jdk.incubator.vector.DoubleVector;
        import jdk.incubator.vector.VectorOperators;
        import jdk.incubator.vector.VectorSpecies;
        """;
  }

  @Override
  String fields() {
    return "  private static final VectorSpecies SPECIES = DoubleVector.SPECIES_"
        + lanes() * Double.SIZE
        + ";\n";
  }

  @Override
  String iteration(String statements) {
    return statements;
  }

  @Override
  String statement(Instruction instruction, String result, List<String> operands) {
    Operation operation = instruction.operation();
    String memory = array(instruction) + ", " + index(instruction);
    String load = "DoubleVector.fromArray(SPECIES, " + memory + ")";
    String declaration = "DoubleVector " + result + " = ";
    String code =
        switch (instruction.kind()) {
          case CONSTANT -> declaration + broadcast(literal(instruction.value()));
          case LOAD -> declaration + load;
          case BROADCAST ->
              declaration + broadcast(array(instruction) + "[" + index(instruction) + "]");
          case STORE ->
              (instruction.accumulates()
                      ? invoke(method(operation), List.of(load, operands.get(0)))
                      : operands.get(0))
                  + ".intoArray("
                  + memory
                  + ")";
          case ARITHMETIC -> declaration + invoke(method(operation), operands);
          case MULTIPLY_ADD -> declaration + invoke("fma", operands);
          case SELECT -> declaration + selection(operation, operands);
          case FUNCTION -> throw new IllegalStateException("functions run lane by lane");
        };
    return code + ";";
  }

  private static String selection(Operation comparison, List<String> operands) {
    String operator = "VectorOperators." + method(comparison);
    String mask = invoke("compare", List.of(operands.get(0), operator, operands.get(1)));
    return invoke("blend", List.of(operands.get(3), operands.get(2), mask));
  }

  private static String broadcast(String number) {
    return "DoubleVector.broadcast(SPECIES, " + number + ")";
  }

  private static String invoke(String method, List<String> receiverAndArguments) {
    List<String> arguments = receiverAndArguments.subList(1, receiverAndArguments.size());
    return receiverAndArguments.get(0) + "." + method + "(" + String.join(", ", arguments) + ")";
  }

  private static String method(Operation operation) {
    return switch (operation) {
      case SUBTRACT -> "sub";
      case MULTIPLY -> "mul";
      case DIVIDE -> "div";
      case NEGATE -> "neg";
      case LESS -> "LT";
      case LESS_OR_EQUAL -> "LE";
      case EQUAL -> "EQ";
      default -> operation.name().toLowerCase(Locale.ROOT);
    };
  }
}
