package org.bernfem.opencl.internal;

import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.Optional;
import org.bernfem.api.backend.Backend;
import org.jocl.CL;
import org.jocl.Pointer;
import org.jocl.Sizeof;
import org.jocl.cl_device_id;
import org.jocl.cl_platform_id;
import org.jspecify.annotations.Nullable;

/** A device, as its driver describes it. */
record DeviceOffer(cl_platform_id platform, cl_device_id id) implements Backend.Offer {
  @Override
  public String name() {
    return text(CL.CL_DEVICE_NAME);
  }

  String vendor() {
    return text(CL.CL_DEVICE_VENDOR);
  }

  @Override
  public boolean isGpu() {
    return (number(CL.CL_DEVICE_TYPE) & CL.CL_DEVICE_TYPE_GPU) != 0;
  }

  @Override
  public String description() {
    return (isGpu() ? "a GPU" : "no GPU") + ", through OpenCL, with " + size(memory());
  }

  @Override
  public Optional<String> obstacle() {
    return text(CL.CL_DEVICE_EXTENSIONS).contains("cl_khr_fp64")
        ? Optional.empty()
        : Optional.of("has no double precision");
  }

  @Override
  public Backend.Session open(Backend.Context context) {
    return new OpenclDevice(new Connection(this, context.options().dumpFolder()), context);
  }

  long memory() {
    return number(CL.CL_DEVICE_GLOBAL_MEM_SIZE);
  }

  /** A property of 64 bits. */
  long number(int property) {
    long[] value = {0};
    CL.clGetDeviceInfo(id, property, Sizeof.cl_long, Pointer.to(value), null);
    return value[0];
  }

  private String text(int property) {
    return text((size, into, length) -> CL.clGetDeviceInfo(id, property, size, into, length));
  }

  /** A call that tells a text's length, or copies the text. */
  interface TextQuery {
    void ask(long size, @Nullable Pointer into, long[] length);
  }

  static String text(TextQuery query) {
    long[] length = {0};
    query.ask(0, null, length);
    byte[] bytes = new byte[(int) length[0] + 1];
    query.ask(bytes.length, Pointer.to(bytes), length);
    return new String(bytes, StandardCharsets.UTF_8).trim();
  }

  static String size(long bytes) {
    return bytes < 1 << 30
        ? String.format(Locale.ROOT, "%.1f MiB", bytes / 0x1p20)
        : String.format(Locale.ROOT, "%.1f GiB", bytes / 0x1p30);
  }
}
