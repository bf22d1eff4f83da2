package org.bernfem.api.output;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import org.bernfem.api.plugin.ExtensionPoint;

/**
 * Watches a run. Every registered observer takes part in every run that has an {@link
 * OutputFolder}; its settings stand in {@code [output.NAME]}.
 *
 * <p>Each rank has its own instance, which sees that rank's cells and the survey of all. Every
 * method but {@link #save} and {@link #conclude} is called on all ranks, so it may use their {@code
 * Ranks}.
 */
@ExtensionPoint("observer")
public interface Observer {
  /** Called for the initial state and after every step, so it should be quick. */
  default void step(Snapshot snapshot) throws IOException {}

  /** Called at the start, at each output time and at the end, after {@link #step}. */
  default void frame(Snapshot snapshot) throws IOException {}

  /** Writes what the observer remembers into a checkpoint. It is called on rank 0 only. */
  default void save(DataOutput state) throws IOException {}

  /**
   * Reads what rank 0 saved, when a run is resumed. It takes the place of the calls for the initial
   * state, and should drop whatever was written after the checkpoint.
   */
  default void restore(DataInput state) throws IOException {}

  /** Called once, at the end. After a failure it gets the last good state. */
  default void finish(Snapshot snapshot) throws IOException {}

  /** Called on rank 0 only, after {@link #finish} of all observers. */
  default void conclude(Account account) throws IOException {}
}
