package org.bernfem.toolkit.internal.compiler;

import java.util.ArrayList;
import java.util.List;
import org.bernfem.api.formula.Operation;
import org.bernfem.toolkit.internal.compiler.Instruction.Kind;

/** Joins each product that has one use, in a sum, with that sum. */
public final class MultiplyAddFusion {
  private MultiplyAddFusion() {}

  /** The fused instructions. Old ones keep their numbers, and new ones are appended. */
  public static List<Instruction> fuse(List<Instruction> body) {
    int[] uses = liveUses(body);
    List<Instruction> fused = new ArrayList<>(body);
    for (int number = 0; number < body.size(); number++) {
      Instruction sum = body.get(number);
      boolean subtracts = sum.operation() == Operation.SUBTRACT;
      if (sum.kind() != Kind.ARITHMETIC || (!subtracts && sum.operation() != Operation.ADD)) {
        continue;
      }
      for (int side = 1; side >= 0; side--) {
        int term = sum.operands().get(side);
        if (body.get(term).operation() == Operation.MULTIPLY && uses[term] == 1) {
          List<Integer> operands = new ArrayList<>(body.get(term).operands());
          operands.add(sum.operands().get(1 - side));
          if (!subtracts || (side == 1 && negateConstantFactor(operands, fused))) {
            fused.set(number, Instruction.compute(Kind.MULTIPLY_ADD, Operation.ADD, operands));
            break;
          }
        }
      }
    }
    return fused;
  }

  /** A difference fuses only if the sign costs nothing. */
  private static boolean negateConstantFactor(List<Integer> operands, List<Instruction> body) {
    for (int factor = 0; factor < 2; factor++) {
      Instruction constant = body.get(operands.get(factor));
      if (constant.kind() == Kind.CONSTANT) {
        body.add(Instruction.constant(-constant.value()));
        operands.set(factor, body.size() - 1);
        return true;
      }
    }
    return false;
  }

  private static int[] liveUses(List<Instruction> body) {
    int[] uses = new int[body.size()];
    for (int number = body.size() - 1; number >= 0; number--) {
      if (uses[number] > 0 || body.get(number).kind() == Kind.STORE) {
        body.get(number).operands().forEach(operand -> uses[operand]++);
      }
    }
    return uses;
  }
}
