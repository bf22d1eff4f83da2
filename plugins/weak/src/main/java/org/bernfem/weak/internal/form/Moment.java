package org.bernfem.weak.internal.form;

/** The numbers for the time, {@link Symbols#STEP} and {@link Symbols#SHARE}. */
public record Moment(double time, double step, double share) {
  static final int TIME = 0;
  static final int STEP = 1;
  static final int SHARE = 2;

  public static Moment at(double time) {
    return new Moment(time, 0, 0);
  }

  double[] numbers() {
    return new double[] {time, step, share};
  }
}
