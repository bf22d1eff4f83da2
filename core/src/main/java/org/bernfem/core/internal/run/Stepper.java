package org.bernfem.core.internal.run;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;
import org.bernfem.api.ComputationException;
import org.bernfem.api.output.Snapshot;
import org.bernfem.api.scheme.Field;
import org.bernfem.api.scheme.Survey;
import org.bernfem.core.internal.checkpoint.Resumable;
import org.bernfem.core.internal.words.Words;

/** Advances a solution step by step. It always holds the last good state. */
public interface Stepper extends Snapshot {
  /** Its name in a checkpoint. */
  String NAME = "stepper";

  /** Refuses a first step that cannot work, without taking it. */
  void checkFirstStep();

  /** Takes one step, or throws and keeps the state. */
  void step();

  boolean isAtEnd();

  /** Whether the state is one that gets a frame. */
  boolean isAtFrame();

  /** Renews the survey, after the operator has surveyed another state. */
  void surveyAgain();

  /** Goes on from a copy of another state, or throws if that is not physical. It is collective. */
  void replace(double[] state);

  /** The failure for such a state. */
  static ComputationException refusal(double time, Survey.Fault fault) {
    return new ComputationException(
        "at t = %s, in the state that the program has given, %s"
            .formatted(Words.number(time), Words.fault(fault)));
  }

  /** Has a program take part in each step. */
  void split(Splitting splitting);

  /** Has a step land on a time, without a frame. */
  void pauseAt(double time);

  /** The current state. A later step reuses the array. */
  double[] state();

  /** The number of right-hand sides or solves, those of abandoned steps too. */
  long evaluations();

  /** The coefficients that a checkpoint holds: the variables, and then any of an earlier state. */
  Field checkpointField();

  /** Its parts that a checkpoint holds under their own names. */
  List<Resumable> parts();

  /** Writes all that the next steps depend on, but for the coefficients. */
  void save(DataOutput state) throws IOException;

  /** Goes on from a saved state, whose solution was given as the initial one. It is collective. */
  void restore(DataInput state) throws IOException;
}
