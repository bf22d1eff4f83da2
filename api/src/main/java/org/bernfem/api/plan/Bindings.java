package org.bernfem.api.plan;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.bernfem.api.Unpromised;
import org.bernfem.api.kernel.Buffer;
import org.bernfem.api.kernel.Program;

/** Ties the buffers of a program, which knows no mesh, to the memory of one. */
@Unpromised
public final class Bindings {
  private final Program program;
  private final Map<Buffer, Binding> fields = new HashMap<>();
  private final Map<Buffer, double[]> parameters = new HashMap<>();
  private final Map<Buffer, Reduction> reductions = new HashMap<>();

  public Bindings(Program program) {
    this.program = program;
  }

  public Program program() {
    return program;
  }

  public void bind(Buffer argument, Binding binding) {
    fields.put(argument, binding);
  }

  /** A new argument buffer. */
  public Buffer argument(Binding binding) {
    Buffer buffer = program.argument();
    bind(buffer, binding);
    return buffer;
  }

  /** A new buffer for numbers that all lanes share, as they stand when a pass runs. */
  public Buffer parameters(double[] numbers) {
    Buffer buffer = program.parameters();
    parameters.put(buffer, numbers);
    return buffer;
  }

  /**
   * A new buffer that loops add to, or raise, and never read. Slot k counts toward number k of the
   * reduction, modulo their count.
   */
  public Buffer reducing(Reduction reduction) {
    Buffer buffer = program.scratch(reduction.count());
    reductions.put(buffer, reduction);
    return buffer;
  }

  public Binding field(Buffer argument) {
    return Objects.requireNonNull(fields.get(argument), "an argument buffer is bound to no field");
  }

  public double[] numbers(Buffer buffer) {
    return Objects.requireNonNull(
        parameters.get(buffer), "a parameter buffer is bound to no numbers");
  }

  public Optional<Reduction> reduction(Buffer buffer) {
    return Optional.ofNullable(reductions.get(buffer));
  }
}
