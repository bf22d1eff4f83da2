package org.bernfem.schemes.internal.conservation.shared.monolithic.stage;

import java.util.List;
import org.bernfem.api.kernel.Frame;
import org.bernfem.api.kernel.Workers;
import org.bernfem.schemes.internal.conservation.shared.passes.Passes;
import org.bernfem.toolkit.internal.space.Batch;

/** The passes of the DG scheme. */
public final class DgPasses extends Passes<GroupKernels> {
  public DgPasses(List<GroupKernels> groups, Workers workers) {
    super(groups, workers);
  }

  /** Makes a gathered batch's pairs ready. */
  public void preparePairs(Frame frame, Batch batch) {
    groups().get(batch.group().index()).pairs().prepare(frame, batch, parameters().time());
  }
}
