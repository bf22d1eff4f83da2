package org.bernfem.cpu.internal.kernel;

import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.bernfem.api.formula.Operation;
import org.bernfem.toolkit.internal.compiler.Instruction;

/** The scalar twin: plain Java in a loop over the lanes. */
final class ScalarSource extends KernelSource {
  static final String FORM = "Scalar";

  /** The same code, for the short while until the vector form is ready. */
  static final String STAND_IN_FORM = "StandIn";

  private final String form;

  ScalarSource(Segment segment, String form) {
    super(segment);
    this.form = form;
  }

  @Override
  String form() {
    return form;
  }

  @Override
  String imports() {
    return "import java.util.function.ToDoubleFunction;\n";
  }

  @Override
  String fields() {
    return "";
  }

  @Override
  void write(Statements code) {
    Set<Integer> declared = new HashSet<>();
    loopOverLanes(1, code);
    List<Instruction> instructions = segment().instructions();
    for (int number = 0; number < instructions.size(); number++) {
      Instruction instruction = instructions.get(number);
      if (instruction.touchesMemory() && declared.add(instruction.port())) {
        declarePort(instruction.port(), code);
      }
      List<String> operands = operands(instruction);
      if (instruction.operation() == Operation.CALL) {
        code.before()
            .add(
                "double[] "
                    + variable(number)
                    + "Arguments = new double["
                    + operands.size()
                    + "];");
      }
      code.within().add("  " + statement(instruction, variable(number), operands));
    }
    code.within().add("}");
  }

  private String statement(Instruction instruction, String result, List<String> operands) {
    Operation operation = instruction.operation();
    String memory = array(instruction) + "[" + index(instruction) + " + lane]";
    String declaration = "double " + result + " = ";
    String code =
        switch (instruction.kind()) {
          case CONSTANT -> declaration + literal(instruction.value());
          case LOAD -> declaration + memory;
          case BROADCAST -> declaration + array(instruction) + "[" + index(instruction) + "]";

          case STORE ->
              memory
                  + " = "
                  + (instruction.accumulates()
                      ? expression(operation, List.of(memory, operands.get(0)))
                      : operands.get(0));
          case ARITHMETIC -> declaration + expression(operation, operands);
          case MULTIPLY_ADD -> declaration + "Math.fma(" + String.join(", ", operands) + ")";
          case SELECT ->
              declaration
                  + expression(operation, operands.subList(0, 2))
                  + " ? "
                  + String.join(" : ", operands.subList(2, 4));
          case FUNCTION ->
              operation == Operation.CALL
                  ? call(instruction.port(), result, operands)
                  : declaration + expression(operation, operands);
        };
    return code + ";";
  }

  private static String call(int function, String result, List<String> operands) {
    StringBuilder code = new StringBuilder();
    for (int k = 0; k < operands.size(); k++) {
      code.append(result + "Arguments[" + k + "] = " + operands.get(k) + "; ");
    }
    String callee = "((ToDoubleFunction) functions.get(" + function + "))";
    return code + "double " + result + " = " + callee + ".applyAsDouble(" + result + "Arguments)";
  }

  private static String expression(Operation operation, List<String> operands) {
    return switch (operation) {
      case ADD -> String.join(" + ", operands);
      case SUBTRACT -> String.join(" - ", operands);
      case MULTIPLY -> String.join(" * ", operands);
      case DIVIDE -> String.join(" / ", operands);
      case LESS -> String.join(" < ", operands);
      case LESS_OR_EQUAL -> String.join(" <= ", operands);
      case EQUAL -> String.join(" == ", operands);
      case MIN -> choice(operands.get(1) + " < " + operands.get(0), operands);
      case MAX -> choice(operands.get(0) + " < " + operands.get(1), operands);
      case NEGATE -> "-" + operands.get(0);
      default ->
          "Math."
              + operation.name().toLowerCase(Locale.ROOT)
              + "("
              + String.join(", ", operands)
              + ")";
    };
  }

  private static String choice(String takesSecond, List<String> operands) {
    return takesSecond + " ? " + operands.get(1) + " : " + operands.get(0);
  }
}
