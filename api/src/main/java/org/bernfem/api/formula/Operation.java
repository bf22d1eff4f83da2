package org.bernfem.api.formula;

import org.bernfem.api.Unpromised;

/** What a node of an expression graph computes. Truth values are the numbers 1 and 0. */
public enum Operation {
  CONSTANT,
  SYMBOL,
  /** A plain Java function of the operands. */
  CALL,
  ADD,
  SUBTRACT,
  MULTIPLY,
  DIVIDE,
  NEGATE,
  ABS,
  SQRT,
  MIN,
  MAX,
  LESS,
  LESS_OR_EQUAL,
  EQUAL,
  /** The second operand where the first is not zero, else the third. */
  IF,
  POW,
  FLOOR,
  EXP,
  LOG,
  SIN,
  COS,
  TAN,
  ASIN,
  ACOS,
  ATAN,
  ATAN2,
  SINH,
  COSH,
  TANH;

  /** Whether its value jumps, which its derivative of zero does not show. */
  @Unpromised
  public boolean isStep() {
    return this == LESS || this == LESS_OR_EQUAL || this == EQUAL || this == FLOOR;
  }

  int operandCount() {
    return switch (this) {
      case NEGATE, ABS, SQRT, FLOOR, EXP, LOG, SIN, COS, TAN, ASIN, ACOS, ATAN, SINH, COSH, TANH ->
          1;
      case ADD, SUBTRACT, MULTIPLY, DIVIDE, MIN, MAX, LESS, LESS_OR_EQUAL, EQUAL, POW, ATAN2 -> 2;
      case IF -> 3;
      case CONSTANT, SYMBOL, CALL ->
          throw new IllegalArgumentException(this + " is made by Expr.of, symbol or call");
    };
  }

  /** The result for numbers. Operands beyond those that the operation takes are ignored. */
  public double apply(double a, double b, double c) {
    return switch (this) {
      case ADD -> a + b;
      case SUBTRACT -> a - b;
      case MULTIPLY -> a * b;
      case DIVIDE -> a / b;
      case NEGATE -> -a;
      case ABS -> Math.abs(a);
      case SQRT -> Math.sqrt(a);
      case MIN -> Math.min(a, b);
      case MAX -> Math.max(a, b);
      case LESS -> a < b ? 1 : 0;
      case LESS_OR_EQUAL -> a <= b ? 1 : 0;
      case EQUAL -> a == b ? 1 : 0;
      case IF -> a != 0 ? b : c;
      case POW -> Math.pow(a, b);
      case FLOOR -> Math.floor(a);
      case EXP -> Math.exp(a);
      case LOG -> Math.log(a);
      case SIN -> Math.sin(a);
      case COS -> Math.cos(a);
      case TAN -> Math.tan(a);
      case ASIN -> Math.asin(a);
      case ACOS -> Math.acos(a);
      case ATAN -> Math.atan(a);
      case ATAN2 -> Math.atan2(a, b);
      case SINH -> Math.sinh(a);
      case COSH -> Math.cosh(a);
      case TANH -> Math.tanh(a);
      case CONSTANT, SYMBOL, CALL ->
          throw new IllegalStateException(this + " is not a function of its operands alone");
    };
  }
}
