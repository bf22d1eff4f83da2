package org.bernfem.opencl.internal;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.bernfem.api.InputException;
import org.bernfem.api.backend.Backend;
import org.bernfem.toolkit.internal.system.SignalGuard;
import org.jocl.CL;
import org.jocl.CLException;
import org.jocl.cl_device_id;
import org.jocl.cl_platform_id;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Offers the devices of all OpenCL drivers. */
public final class OpenclBackend implements Backend {
  private static final Logger LOG = LoggerFactory.getLogger(OpenclBackend.class);

  private static final String NVIDIA_LIBRARY = "libnvidia-opencl.so.1";
  private static final List<String> LIBRARY_FOLDERS =
      List.of(
          "/usr/lib/x86_64-linux-gnu",
          "/usr/lib/aarch64-linux-gnu",
          "/usr/lib64",
          "/usr/lib",
          "/usr/local/nvidia/lib64");

  @Override
  public List<Offer> devices() {
    List<DeviceOffer> found = SignalGuard.around(OpenclBackend::find);
    // Containers often get the driver without the entry that announces it.
    if (found.stream().noneMatch(offer -> offer.vendor().contains("NVIDIA"))
        && LIBRARY_FOLDERS.stream()
            .anyMatch(folder -> Files.exists(Path.of(folder, NVIDIA_LIBRARY)))) {
      LOG.warn(
          "NVIDIA's OpenCL driver is installed, but offers no device. If /etc/OpenCL/vendors lacks its entry, write the line {} into a file nvidia.icd, and let OCL_ICD_VENDORS name that file's folder",
          NVIDIA_LIBRARY);
    }
    if (found.isEmpty()) {
      throw new InputException(
          "no OpenCL driver offers a device; install the card's driver with its OpenCL part");
    }
    return List.copyOf(found);
  }

  /** Under the guard, since a driver may take signals as it starts, or not bear several threads. */
  private static List<DeviceOffer> find() {
    try {
      CL.setExceptionsEnabled(true);
    } catch (LinkageError failure) {
      throw new InputException(
          "the OpenCL library cannot be loaded; install the card's driver, and a loader such as Debian's ocl-icd-libopencl1",
          failure);
    }
    List<DeviceOffer> found = new ArrayList<>();
    for (cl_platform_id platform :
        list(
            cl_platform_id[]::new,
            (ids, count) -> CL.clGetPlatformIDs(ids == null ? 0 : ids.length, ids, count))) {
      for (cl_device_id device :
          list(
              cl_device_id[]::new,
              (ids, count) ->
                  CL.clGetDeviceIDs(
                      platform, CL.CL_DEVICE_TYPE_ALL, ids == null ? 0 : ids.length, ids, count))) {
        found.add(new DeviceOffer(platform, device));
      }
    }
    return found;
  }

  private interface Query<T> {
    void ask(T @Nullable [] into, int[] count);
  }

  /**
   * OpenCL reports an empty list as a failure, and a driver that cannot start has no device either.
   */
  private static <T> T[] list(IntFunction<T[]> allocator, Query<T> query) {
    try {
      int[] count = {0};
      query.ask(null, count);
      T[] all = allocator.apply(count[0]);
      query.ask(all, count);
      return all;
    } catch (CLException failure) {
      LOG.debug("OpenCL lists nothing: {}", failure.getMessage());
      return allocator.apply(0);
    }
  }
}
