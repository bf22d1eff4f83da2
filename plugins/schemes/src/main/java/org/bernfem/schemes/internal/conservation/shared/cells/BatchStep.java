package org.bernfem.schemes.internal.conservation.shared.cells;

import org.bernfem.api.kernel.Frame;
import org.bernfem.api.kernel.Routine;
import org.bernfem.toolkit.internal.space.Batch;

/** A step in the work on a batch. */
public interface BatchStep {
  BatchStep NONE = (frame, batch) -> {};

  void run(Frame frame, Batch batch);

  /** The step that runs a routine. */
  static BatchStep of(Routine routine) {
    return (frame, batch) -> frame.run(routine);
  }

  default BatchStep then(BatchStep next) {
    return (frame, batch) -> {
      run(frame, batch);
      next.run(frame, batch);
    };
  }
}
