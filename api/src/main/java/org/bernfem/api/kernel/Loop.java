package org.bernfem.api.kernel;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.bernfem.api.Unpromised;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Operation;
import org.bernfem.api.formula.Vec;

/**
 * One body of expressions, run for each of a fixed list of positions in the buffers.
 *
 * <p>Iterations must be independent: none reads what another writes, though any number may
 * accumulate into one slot. Within an iteration, a read through a cursor sees the slot as it was
 * before the writes through that cursor. Loops with equal bodies share their machine code.
 *
 * <p>A minimum or maximum passes on a NaN in its first operand that is not a constant, and ignores
 * one in the other; heeding both would triple its cost. So {@link Cursor#lower} and {@link
 * Cursor#raise} ignore a NaN among their values.
 */
public final class Loop {
  private final String name;
  private final int iterations;
  private final String symbolPrefix;
  private final Map<String, Read> reads = new HashMap<>();
  private final Map<String, double[]> tables = new HashMap<>();
  private final List<Write> writes = new ArrayList<>();

  Loop(String name, int iterations, String symbolPrefix) {
    this.name = name;
    this.iterations = iterations;
    this.symbolPrefix = symbolPrefix;
  }

  /** A cursor that stands at the given slot in each iteration. */
  public Cursor at(Buffer buffer, IntUnaryOperator slotOfIteration) {
    return new Cursor(buffer, IntStream.range(0, iterations).map(slotOfIteration).toArray());
  }

  /** A cursor that starts at slot 0 and moves by a fixed number of slots. */
  public Cursor striding(Buffer buffer, int stride) {
    return at(buffer, iteration -> iteration * stride);
  }

  /** A cursor that stays at slot 0. */
  public Cursor at(Buffer buffer) {
    return striding(buffer, 0);
  }

  /** A number that is known now for each iteration, and is the same in all lanes. */
  public Expr constant(IntToDoubleFunction valueOfIteration) {
    String symbol = symbolPrefix + "c" + tables.size();
    tables.put(symbol, IntStream.range(0, iterations).mapToDouble(valueOfIteration).toArray());
    return Expr.symbol(symbol);
  }

  public String name() {
    return name;
  }

  public int iterations() {
    return iterations;
  }

  /** The read that a symbol stands for, if a cursor of this loop made it. */
  @Unpromised
  public Optional<Read> read(String symbol) {
    return Optional.ofNullable(reads.get(symbol));
  }

  /** The numbers that a symbol stands for, if {@link #constant} made it. */
  @Unpromised
  public Optional<double[]> table(String symbol) {
    return Optional.ofNullable(tables.get(symbol)).map(double[]::clone);
  }

  @Unpromised
  public List<Write> writes() {
    return List.copyOf(writes);
  }

  /** A slot relative to a cursor. */
  @Unpromised
  public record Read(Cursor cursor, int offset) {}

  /**
   * A value that goes into a slot relative to a cursor.
   *
   * @param accumulation how it is combined with what the slot holds, if it does not replace it
   */
  @Unpromised
  public record Write(Cursor cursor, int offset, Expr value, Optional<Operation> accumulation) {}

  /** A position in a buffer that moves with the iteration. Offsets count slots from there. */
  public final class Cursor {
    private final Buffer buffer;
    private final int[] slots;

    private Cursor(Buffer buffer, int[] slots) {
      this.buffer = buffer;
      this.slots = slots;
    }

    public Expr get(int offset) {
      String symbol = symbolPrefix + "r" + reads.size();
      reads.put(symbol, new Read(this, offset));
      return Expr.symbol(symbol);
    }

    /** Reads consecutive slots. */
    public Vec get(int offset, int count) {
      return Vec.of(count, k -> get(offset + k));
    }

    public void set(int offset, Expr value) {
      set(offset, Vec.of(value));
    }

    /** Writes consecutive slots. */
    public void set(int offset, Vec values) {
      write(offset, values, Optional.empty());
    }

    public void add(int offset, Expr value) {
      add(offset, Vec.of(value));
    }

    /** Adds to consecutive slots. */
    public void add(int offset, Vec values) {
      write(offset, values, Optional.of(Operation.ADD));
    }

    /** Lowers consecutive slots to the values, where these are smaller. */
    public void lower(int offset, Vec values) {
      write(offset, values, Optional.of(Operation.MIN));
    }

    /** Raises consecutive slots to the values, where these are larger. */
    public void raise(int offset, Vec values) {
      write(offset, values, Optional.of(Operation.MAX));
    }

    @Unpromised
    public Buffer buffer() {
      return buffer;
    }

    /** Where the cursor stands in an iteration. */
    @Unpromised
    public int slot(int iteration) {
      return slots[iteration];
    }

    private void write(int offset, Vec values, Optional<Operation> accumulation) {
      if (buffer.kind() == Buffer.Kind.PARAMETERS) {
        throw new IllegalArgumentException("parameters are read only");
      }
      for (int k = 0; k < values.size(); k++) {
        writes.add(new Write(this, offset + k, values.get(k), accumulation));
      }
    }
  }
}
