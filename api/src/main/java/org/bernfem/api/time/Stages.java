package org.bernfem.api.time;

/** What an integrator can do with registers. Any small number names one. */
public interface Stages {
  /**
   * Sets {@code into = fromWeight from + rateWeight L(time, from) + otherWeight other}. {@code
   * into} may be {@code other}, but not {@code from}.
   */
  void stage(
      double time,
      int from,
      double fromWeight,
      double rateWeight,
      int other,
      double otherWeight,
      int into);

  /** Sets {@code into = firstWeight first + secondWeight second}. Registers may coincide. */
  void combine(int first, double firstWeight, int second, double secondWeight, int into);
}
