package org.bernfem.core.internal.kernel;

import java.util.List;
import org.bernfem.api.formula.Operation;
import org.bernfem.core.internal.kernel.Instruction.Kind;

/**
 * Writes a segment as a Java class. Only numbers and fixed words go into it, so nothing that a user
 * names can become code.
 */
abstract class KernelSource {
  static final String PACKAGE = "org.bernfem.generated";

  private final Segment segment;
  private final int lanes;

  KernelSource(Segment segment, int lanes) {
    this.segment = segment;
    this.lanes = lanes;
  }

  /** How the names of classes of this form begin. */
  abstract String form();

  /** Imports, each on its line. */
  abstract String imports();

  /** Static fields, each on its line. */
  abstract String fields();

  /** The statements of one iteration, given those for the instructions. */
  abstract String iteration(String statements);

  /** The statement for an instruction, whose result is the variable with the given name. */
  abstract String statement(Instruction instruction, String result, List<String> operands);

  final int lanes() {
    return lanes;
  }

  final String className(String label) {
    return form() + "_" + label.replaceAll("[^A-Za-z0-9]", "_");
  }

  final String text(String label) {
    int ports = segment.portCount();
    StringBuilder bases = new StringBuilder();
    StringBuilder positions = new StringBuilder();
    for (int port = 0; port < ports; port++) {
      String name = Integer.toString(port);
      bases.append("    double[] a@ = arrays[buffers[@]];\n".replace("@", name));
      bases.append("    int base@ = offsets[buffers[@]];\n".replace("@", name));
      positions.append("      int p@ = base@ + positions[row + @];\n".replace("@", name));
    }
    StringBuilder statements = new StringBuilder();
    for (int number = 0; number < segment.instructions().size(); number++) {
      Instruction instruction = segment.instructions().get(number);
      List<String> operands = instruction.operands().stream().map(k -> "v" + k).toList();
      statements.append("      " + statement(instruction, "v" + number, operands) + "\n");
      if (instruction.operation() == Operation.CALL) {
        bases.append(
            "    double[] v" + number + "Arguments = new double[" + operands.size() + "];\n");
      }
    }
    return """
        package %s;

        %s
        public final class %s extends %s {
        %s
          public void run(double[][] arrays, int[] offsets, int[] buffers, int[] positions,
              java.util.List functions) {
        %s    for (int row = 0; row < positions.length; row += %s) {
        %s%s    }
          }
        }
        """
        .formatted(
            PACKAGE,
            imports(),
            className(label),
            Kernel.class.getName(),
            fields(),
            bases,
            Integer.toString(ports),
            positions,
            iteration(statements.toString()));
  }

  static String array(Instruction access) {
    return "a" + access.port();
  }

  /** The index of an access's first lane. */
  final String index(Instruction access) {
    int distance = access.kind() == Kind.BROADCAST ? access.offset() : access.offset() * lanes;
    return "p" + access.port() + " + " + distance;
  }

  static String literal(double value) {
    if (Double.isNaN(value)) {
      return "Double.NaN";
    }
    if (Double.isInfinite(value)) {
      return value > 0 ? "Double.POSITIVE_INFINITY" : "Double.NEGATIVE_INFINITY";
    }
    return Double.toString(value);
  }
}
