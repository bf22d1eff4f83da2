package org.bernfem.core.internal.kernel;

import java.util.ArrayList;
import java.util.List;
import org.bernfem.api.kernel.Frame;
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

  /** The statements of a loop: those before it, and those of one iteration. */
  record Statements(List<String> before, List<String> within) {}

  /** Adds the statements for an instruction, whose result is the variable with the given name. */
  abstract void write(
      Instruction instruction, String result, List<String> operands, Statements code);

  /** The statements of one iteration, given those for the instructions. */
  abstract String iteration(String statements);

  final boolean isAtFixedPort(Instruction instruction) {
    return instruction.touchesMemory() && segment.fixedPorts().contains(instruction.port());
  }

  final int lanes() {
    return lanes;
  }

  final String className(String label) {
    return form() + "_" + label.replaceAll("[^A-Za-z0-9]", "_");
  }

  final String text(String label) {
    Statements code = new Statements(new ArrayList<>(), new ArrayList<>());
    for (int array = 0; array < segment.arrayCount(); array++) {
      String name = Integer.toString(array);
      code.before().add("double[] a@ = arrays[buffers[@]];".replace("@", name));
      code.before().add("int base@ = offsets[buffers[@]];".replace("@", name));
    }
    List<String> moving = new ArrayList<>();
    for (int port = 0; port < segment.portCount(); port++) {
      boolean isFixed = segment.fixedPorts().contains(port);
      String position = position(port, (isFixed ? "start + " : "row + ") + port);
      (isFixed ? code.before() : moving).add("int p" + port + " = " + position + ";");
    }
    for (int number = 0; number < segment.instructions().size(); number++) {
      Instruction instruction = segment.instructions().get(number);
      write(
          instruction,
          "v" + number,
          instruction.operands().stream().map(k -> "v" + k).toList(),
          code);
    }
    return """
        package %s;

        %s
        public final class %s extends %s {
        %s
          public void run(double[][] arrays, int[] offsets, int[] buffers, int[] positions,
              int start, int end, java.util.List functions) {
        %s    for (int row = start; row < end; row += %s) {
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
            lines(code.before(), 4),
            Integer.toString(segment.portCount()),
            lines(moving, 6),
            iteration(lines(code.within(), 6)));
  }

  private static String lines(List<String> statements, int indent) {
    return String.join("\n", statements).indent(indent);
  }

  /**
   * Where a port stands, by an entry of the table. The mask changes no valid index, but shows the
   * JVM that adding an offset cannot overflow, which saves three instructions at each access.
   */
  final String position(int port, String entry) {
    return "((base"
        + segment.arrayOfPort().get(port)
        + " + positions["
        + entry
        + "]) & "
        + (Frame.MAX_ARRAY_LENGTH - 1)
        + ")";
  }

  final String array(Instruction access) {
    return "a" + segment.arrayOfPort().get(access.port());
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
