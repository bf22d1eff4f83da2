package org.bernfem.toolkit.internal.compiler;

import java.util.List;
import org.bernfem.api.formula.Operation;

/**
 * One step of a loop's body. Operands are the numbers of earlier instructions.
 *
 * @param operation what is computed; for a selection the comparison; for a store the accumulation,
 *     or {@code CONSTANT} for none
 * @param port the memory of a load or store, or the function of a call
 * @param offset the slot relative to the port
 */
public record Instruction(
    Kind kind, Operation operation, List<Integer> operands, int port, int offset, double value) {

  public enum Kind {
    CONSTANT,
    LOAD,
    /** A load of one number into all lanes. */
    BROADCAST,

    STORE,
    ARITHMETIC,
    /** The first two operands multiplied, plus the third, rounded once. */
    MULTIPLY_ADD,
    /** Compares the first two operands, and takes the third if that holds, else the fourth. */
    SELECT,
    /** An elementary function or a call, which runs lane by lane. */
    FUNCTION
  }

  public static Instruction constant(double value) {
    return new Instruction(Kind.CONSTANT, Operation.CONSTANT, List.of(), 0, 0, value);
  }

  public static Instruction read(Kind kind, int port, int offset) {
    return new Instruction(kind, Operation.CONSTANT, List.of(), port, offset, 0);
  }

  public static Instruction store(int port, int offset, int value, Operation accumulation) {
    return new Instruction(Kind.STORE, accumulation, List.of(value), port, offset, 0);
  }

  public static Instruction compute(Kind kind, Operation operation, List<Integer> operands) {
    return new Instruction(kind, operation, operands, 0, 0, 0);
  }

  public Instruction withOperands(List<Integer> replaced) {
    return new Instruction(kind, operation, replaced, port, offset, value);
  }

  public Instruction withPort(int replaced) {
    return new Instruction(kind, operation, operands, replaced, offset, value);
  }

  public boolean touchesMemory() {
    return kind == Kind.LOAD || kind == Kind.BROADCAST || kind == Kind.STORE;
  }

  public boolean accumulates() {
    return kind == Kind.STORE && operation != Operation.CONSTANT;
  }

  /** The number of Vector API calls, which is what the JVM's inlining budget counts. */
  public int weight() {
    boolean selects =
        kind == Kind.SELECT || operation == Operation.MIN || operation == Operation.MAX;
    return (accumulates() ? 3 : 1) + (selects ? 1 : 0);
  }

  /** The arithmetic operations in one lane. */
  public int operations() {
    return kind == Kind.MULTIPLY_ADD
        ? 2
        : kind == Kind.ARITHMETIC || kind == Kind.FUNCTION || accumulates() ? 1 : 0;
  }
}
