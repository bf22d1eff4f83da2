package org.bernfem.api;

/** Where a plugin reports doubts about a result, as a service. */
public interface Warnings {
  /**
   * Prints a doubt once, and keeps it for the summary and the report. It should give the cause and
   * a remedy. The first rank speaks for all.
   */
  void add(String doubt);
}
