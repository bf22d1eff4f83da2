package org.bernfem.api.output;

import org.bernfem.api.scheme.Field;
import org.bernfem.api.scheme.Survey;

/** The run at one moment. It is valid only during the call that hands it over. */
public interface Snapshot {
  double time();

  /** The number of steps taken. */
  long steps();

  /** The size of the latest step; zero at the start. */
  double stepSize();

  Field field();

  Survey survey();
}
