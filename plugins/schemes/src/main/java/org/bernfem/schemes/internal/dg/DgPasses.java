package org.bernfem.schemes.internal.dg;

import java.util.List;
import org.bernfem.api.kernel.Frame;
import org.bernfem.api.kernel.Workers;
import org.bernfem.schemes.internal.cells.Passes;
import org.bernfem.toolkit.internal.space.Batch;

/** The passes of the DG scheme. */
final class DgPasses extends Passes<GroupKernels> {
  DgPasses(List<GroupKernels> groups, Workers workers) {
    super(groups, workers);
  }

  /** Makes a gathered batch's pairs ready. */
  void preparePairs(Frame frame, Batch batch) {
    groups().get(batch.group().index()).pairs().prepare(frame, batch, parameters().time());
  }
}
