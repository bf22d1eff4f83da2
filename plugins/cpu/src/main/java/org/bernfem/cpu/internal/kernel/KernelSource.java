package org.bernfem.cpu.internal.kernel;

import java.util.ArrayList;
import java.util.List;
import org.bernfem.api.kernel.Frame;
import org.bernfem.toolkit.internal.compiler.Instruction;
import org.bernfem.toolkit.internal.compiler.Instruction.Kind;

/**
 * Writes a segment as a Java class. Only numbers and fixed words go into it, so nothing that a user
 * names can become code.
 */
abstract class KernelSource {
  static final String PACKAGE = "org.bernfem.generated";

  private final Segment segment;

  KernelSource(Segment segment) {
    this.segment = segment;
  }

  /** How the names of classes of this form begin. */
  abstract String form();

  /** Imports, each on its line. */
  abstract String imports();

  /** Static fields, each on its line. */
  abstract String fields();

  /** The statements of a loop: those before it, and those of one iteration. */
  record Statements(List<String> before, List<String> within) {}

  /** Adds the statements for all instructions. */
  abstract void write(Statements code);

  final Segment segment() {
    return segment;
  }

  final int lanes() {
    return segment.lanes();
  }

  final String className(String label) {
    return form() + "_" + label.replaceAll("[^A-Za-z0-9]", "_");
  }

  final String text(String label) {
    Statements code = new Statements(new ArrayList<>(), new ArrayList<>());
    for (int array = 0; array < segment.arrayCount(); array++) {
      String name = Integer.toString(array);
      code.before().add("int buffer" + name + " = table[start - " + (array + 1) + "];");
      code.before().add("double[] a@ = arrays[buffer@];".replace("@", name));
      code.before().add("int base@ = offsets[buffer@];".replace("@", name));
    }
    write(code);
    return """
        package %s;

        %s
        public final class %s extends %s {
        %s
          public void run(double[][] arrays, int[] offsets, int[] table,
              int start, int end, java.util.List functions) {
        %s    for (int row = start; row < end; row += %s) {
        %s    }
          }
        }
        """
        .formatted(
            PACKAGE,
            imports(),
            className(label),
            MachineCode.class.getName(),
            fields(),
            lines(code.before(), 4),
            Integer.toString(segment.portCount()),
            lines(code.within(), 6));
  }

  private static String lines(List<String> statements, int indent) {
    return String.join("\n", statements).indent(indent);
  }

  /** Opens the loop over a slot's lanes, in steps of this many. */
  final void loopOverLanes(int stride, Statements code) {
    code.within()
        .add("for (int lane = 0; lane < " + segment.coveredLanes() + "; lane += " + stride + ") {");
    if (segment.isSelective()) {
      code.before().add("int skipped = offsets[" + BufferLayout.SKIPPED + "];");
      code.within()
          .add(
              "if ((skipped >> (lane >> "
                  + Integer.numberOfTrailingZeros(Platform.NARROWEST_SLOT)
                  + ") & 1) != 0) continue;");
    }
  }

  /** Adds the statement that sets a port's variable. */
  final void declarePort(int port, Statements code) {
    boolean isFixed = segment.fixedPorts().contains(port);
    String position = position(port, "");
    (isFixed ? code.before() : code.within()).add("int p" + port + " = " + position + ";");
  }

  /** Adds the statement that sets a port's variable within a loop over a slot's vectors. */
  final void declarePortAtLane(int port, Statements code) {
    code.within().add("int p" + port + " = " + position(port, " + lane") + ";");
  }

  /** The variable for the result of the instruction with this number. */
  static String variable(int number) {
    return "v" + number;
  }

  static List<String> operands(Instruction instruction) {
    return instruction.operands().stream().map(KernelSource::variable).toList();
  }

  /**
   * Where a port stands, by an entry of the table. The mask changes no valid index, but shows the
   * JVM that adding an offset cannot overflow, which saves three instructions at each access.
   */
  private String position(int port, String shift) {
    String entry = (segment.fixedPorts().contains(port) ? "start + " : "row + ") + port;
    return "((base"
        + segment.arrayOfPort().get(port)
        + " + table["
        + entry
        + "]"
        + shift
        + ") & "
        + (Frame.MAX_ARRAY_LENGTH - 1)
        + ")";
  }

  final String array(Instruction access) {
    return "a" + segment.arrayOfPort().get(access.port());
  }

  /** The index of an access's first lane. */
  final String index(Instruction access) {
    int distance = access.kind() == Kind.BROADCAST ? access.offset() : access.offset() * lanes();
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
