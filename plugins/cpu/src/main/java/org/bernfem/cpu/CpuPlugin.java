package org.bernfem.cpu;

import org.bernfem.api.plugin.Plugin;
import org.bernfem.api.plugin.Registry;
import org.bernfem.cpu.internal.CpuBackend;

/** Registers the processor's back end. */
public final class CpuPlugin implements Plugin {
  @Override
  public void register(Registry registry) {
    registry
        .add("cpu", CpuBackend.class, "The processor's threads and vector instructions")
        .asDefault();
  }
}
