package org.bernfem.api.output;

import java.io.IOException;
import org.bernfem.api.plugin.ExtensionPoint;

/**
 * Watches a run. Every registered observer takes part in every run that has an {@link
 * OutputFolder}; its settings stand in {@code [output.NAME]}.
 */
@ExtensionPoint("observer")
public interface Observer {
  /** Called for the initial state and after every step, so it should be quick. */
  default void step(Snapshot snapshot) throws IOException {}

  /** Called at the start, at each output time and at the end, after {@link #step}. */
  default void frame(Snapshot snapshot) throws IOException {}

  /** Called once, last. After a failure it gets the last good state. */
  default void finish(Snapshot snapshot) throws IOException {}
}
