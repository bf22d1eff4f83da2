package org.bernfem.opencl;

import org.bernfem.api.plugin.Plugin;
import org.bernfem.api.plugin.Registry;
import org.bernfem.opencl.internal.OpenclBackend;

/** Registers the OpenCL back end. */
public final class OpenclPlugin implements Plugin {
  @Override
  public void register(Registry registry) {
    registry.add("opencl", OpenclBackend.class, "GPUs and other devices with an OpenCL driver");
  }
}
