package org.bernfem.reproduce;

import java.util.function.Predicate;

/**
 * Which checks a reproduction makes.
 *
 * @param effort the costliest rows that run
 * @param titles chooses experiments by their titles
 * @param rows chooses checks by their names
 */
public record Selection(Effort effort, Predicate<String> titles, Predicate<String> rows) {
  /** The quick checks of some experiments. */
  public static Selection quick(Predicate<String> titles) {
    return new Selection(Effort.QUICK, titles, name -> true);
  }
}
