package org.bernfem.reproduce.trial;

import java.util.Map;

/** Computes named numbers, for the formulas of an experiment's checks. It may run on any thread. */
public interface Measurement {
  Map<String, Double> measure(Trial trial);
}
