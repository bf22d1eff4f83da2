package org.bernfem.opencl.internal.source;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import org.bernfem.api.formula.Operation;
import org.bernfem.api.formula.Tabulated;
import org.bernfem.api.kernel.Buffer;
import org.bernfem.toolkit.internal.compiler.Body;
import org.bernfem.toolkit.internal.compiler.Instruction;
import org.bernfem.toolkit.internal.compiler.MultiplyAddFusion;

/** One iteration of a loop's body in OpenCL C, with the arithmetic that the processor does. */
final class Statements {
  private Statements() {}

  /**
   * The statements for the iteration {@code i}.
   *
   * @param diverted where a store's value goes in place of its slot, if anywhere
   */
  static List<String> of(
      Body body, Memory memory, Tables tables, Function<Instruction, Optional<String>> diverted) {
    List<Instruction> code = MultiplyAddFusion.fuse(body.instructions());
    BitSet live = new BitSet();
    for (int number = code.size() - 1; number >= 0; number--) {
      if (live.get(number) || code.get(number).kind() == Instruction.Kind.STORE) {
        live.set(number);
        code.get(number).operands().forEach(live::set);
      }
    }
    List<String> lines = new ArrayList<>();
    live.stream()
        .mapToObj(code::get)
        .filter(step -> step.touchesMemory() && step.port() != Body.TABLE_PORT)
        .map(Instruction::port)
        .distinct()
        .forEach(
            port ->
                lines.add(
                    "const int p"
                        + port
                        + " = "
                        + tables.slot(body.walk(port).slots(), "i")
                        + ";"));
    for (int number : live.stream().toArray()) {
      Instruction step = code.get(number);
      List<String> operands =
          step.operands().stream()
              .map(
                  operand ->
                      code.get(operand).kind() == Instruction.Kind.CONSTANT
                          ? literal(code.get(operand).value())
                          : "v" + operand)
              .toList();
      if (step.kind() == Instruction.Kind.STORE) {
        lines.add(
            diverted
                .apply(step)
                .map(place -> place + " = " + operands.get(0) + ";")
                .orElseGet(
                    () ->
                        accumulation(
                            step.operation(), place(step, body, memory, tables), operands.get(0))));
      } else if (step.kind() != Instruction.Kind.CONSTANT) {
        lines.add(
            "const double v"
                + number
                + " = "
                + (step.touchesMemory()
                    ? place(step, body, memory, tables)
                    : step.operation() == Operation.CALL
                        ? Interpolation.call(
                            (Tabulated) body.functions().get(step.port()), operands, tables)
                        : value(step, operands))
                + ";");
      }
    }
    return lines;
  }

  private static String place(Instruction access, Body body, Memory memory, Tables tables) {
    if (access.port() == Body.TABLE_PORT) {
      return tables.number(body.tables().get(access.offset()), "i");
    }
    Buffer buffer = body.walk(access.port()).buffer();
    return buffer.kind() == Buffer.Kind.PARAMETERS
        ? memory.parameter(buffer, "p" + access.port(), access.offset())
        : memory.of(buffer).at("p" + access.port(), access.offset());
  }

  /** The statement that combines a value with what a place holds. */
  static String accumulation(Operation operation, String place, String value) {
    return place
        + " = "
        + (operation == Operation.CONSTANT ? value : expression(operation, List.of(place, value)))
        + ";";
  }

  private static String value(Instruction step, List<String> operands) {
    return switch (step.kind()) {
      case MULTIPLY_ADD -> "fma(" + String.join(", ", operands) + ")";
      case SELECT ->
          expression(step.operation(), operands.subList(0, 2))
              + " ? "
              + operands.get(2)
              + " : "
              + operands.get(3);
      default -> expression(step.operation(), operands);
    };
  }

  private static String expression(Operation operation, List<String> operands) {
    String first = operands.get(0);
    String last = operands.get(operands.size() - 1);
    return switch (operation) {
      case ADD -> first + " + " + last;
      case SUBTRACT -> first + " - " + last;
      case MULTIPLY -> first + " * " + last;
      case DIVIDE -> first + " / " + last;
      case LESS -> first + " < " + last;
      case LESS_OR_EQUAL -> first + " <= " + last;
      case EQUAL -> first + " == " + last;
      case NEGATE -> "-" + first;
      case ABS -> "fabs(" + first + ")";
      // Unlike fmin and fmax, these keep a NaN in the first operand, as a Loop promises.
      case MIN -> last + " < " + first + " ? " + last + " : " + first;
      case MAX -> first + " < " + last + " ? " + last + " : " + first;
      default ->
          operation.name().toLowerCase(Locale.ROOT) + "(" + String.join(", ", operands) + ")";
    };
  }

  static String literal(double value) {
    return "("
        + (Double.isFinite(value)
            ? Double.toString(value)
            : Double.isNaN(value)
                ? "(double) NAN"
                : value > 0 ? "(double) INFINITY" : "-(double) INFINITY")
        + ")";
  }
}
