package org.bernfem.schemes.internal.conservation.shared.cells;

import org.bernfem.api.kernel.Frame;
import org.bernfem.toolkit.internal.space.Batch;
/** A step in the work on a batch. */
public interface BatchStep {
  BatchStep NONE = (frame, batch) -> {};

  void run(Frame frame, Batch batch);
}
