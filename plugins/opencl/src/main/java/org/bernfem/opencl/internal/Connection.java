package org.bernfem.opencl.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.bernfem.api.ComputationException;
import org.bernfem.api.InputException;
import org.bernfem.api.plan.FieldArray;
import org.bernfem.toolkit.internal.system.SignalGuard;
import org.jocl.CL;
import org.jocl.CLException;
import org.jocl.Pointer;
import org.jocl.Sizeof;
import org.jocl.cl_command_queue;
import org.jocl.cl_context;
import org.jocl.cl_context_properties;
import org.jocl.cl_device_id;
import org.jocl.cl_kernel;
import org.jocl.cl_mem;
import org.jocl.cl_program;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * An open device's queue, memory and programs. Every call to the driver goes through {@link #call}.
 */
final class Connection implements AutoCloseable {
  /** Without contraction, the arithmetic is the processor's. */
  private static final String PREAMBLE =
      "#pragma OPENCL EXTENSION cl_khr_fp64 : enable\n#pragma OPENCL FP_CONTRACT OFF\n";

  private static final String ELSEWHERE = "another device from 'list device', or --device cpu";
  private static final int LOG_LINES = 8;
  private static final int BUILD_ATTEMPTS = 5;

  private final DeviceOffer device;
  private final String name;
  private final Optional<Path> dumpFolder;
  private final cl_context context;
  private final cl_command_queue queue;
  private final Map<String, cl_program> programs = new HashMap<>();
  private final Deque<Runnable> releases = new ArrayDeque<>();

  /** The memory and the launches of the latest plans and fields. */
  private final Deque<Runnable> held = new ArrayDeque<>();

  private long takenBytes;
  private long copiedBytes;
  private boolean hasBegun;

  /** After a failure, no result of the device can be trusted. */
  private @Nullable String loss;

  @SuppressWarnings("deprecation") // The newer call for a queue is not in OpenCL 1.2.
  Connection(DeviceOffer device, Optional<Path> dumpFolder) {
    this.device = device;
    this.dumpFolder = dumpFolder;
    name = device.name();
    cl_context_properties properties = new cl_context_properties();
    properties.addProperty(CL.CL_CONTEXT_PLATFORM, device.platform());
    cl_context created =
        call(
            () ->
                CL.clCreateContext(
                    properties, 1, new cl_device_id[] {device.id()}, null, null, null));
    releases.push(() -> CL.clReleaseContext(created));
    context = created;
    queue = call(() -> CL.clCreateCommandQueue(created, device.id(), 0, null));
    releases.push(() -> CL.clReleaseCommandQueue(queue));
  }

  DeviceOffer device() {
    return device;
  }

  String name() {
    return name;
  }

  cl_command_queue queue() {
    return queue;
  }

  /** What has gone to the device and back. */
  long copiedBytes() {
    return copiedBytes;
  }

  int programCount() {
    return programs.size();
  }

  long takenBytes() {
    return takenBytes;
  }

  void beginSteps() {
    call(() -> CL.clFinish(queue));
    hasBegun = true;
  }

  <T> T call(Supplier<T> request) {
    if (loss == null) {
      try {
        return request.get();
      } catch (CLException failure) {
        loss = String.valueOf(failure.getMessage());
      }
    }
    throw hasBegun
        ? new ComputationException(
            "the device '"
                + name
                + "' was lost ("
                + loss
                + "); 'resume' goes on from the last checkpoint, on any device")
        : refusal(
            "failed ("
                + loss
                + "); see that no other program fills its memory, or take "
                + ELSEWHERE);
  }

  /**
   * A failure whose words go on from the device's name. Before the first step it is the input's.
   */
  RuntimeException refusal(String words) {
    String message = "the device '" + name + "' " + words;
    return hasBegun ? new ComputationException(message) : new InputException(message);
  }

  /** Leaves what is held so far until the end. */
  void keepHoldings() {
    while (!held.isEmpty()) {
      releases.push(held.removeLast());
    }
  }

  /** Returns what frees the memory and the launches that are held so far. */
  Runnable holdings() {
    int count = held.size();
    return () -> {
      call(() -> CL.clFinish(queue));
      for (int k = 0; k < count; k++) {
        held.removeLast().run();
      }
    };
  }

  /** Memory that is filled with zeros, which makes the driver set it aside now. */
  cl_mem allocate(long wanted) {
    long bytes = Math.max(wanted, Sizeof.cl_double);
    takenBytes += bytes;
    long largest = device.number(CL.CL_DEVICE_MAX_MEM_ALLOC_SIZE);
    if (takenBytes > device.memory() || bytes > largest) {
      throw refusal(
          "has too little memory: "
              + (bytes > largest
                  ? "one array takes "
                      + DeviceOffer.size(bytes)
                      + ", and it allows "
                      + DeviceOffer.size(largest)
                  : "the case needs more than its " + DeviceOffer.size(device.memory()))
              + "; take fewer cells, a lower degree, more ranks with a device each, "
              + ELSEWHERE);
    }
    cl_mem memory = call(() -> CL.clCreateBuffer(context, CL.CL_MEM_READ_WRITE, bytes, null, null));
    held.push(
        () -> {
          takenBytes -= bytes;
          CL.clReleaseMemObject(memory);
        });
    call(
        () ->
            CL.clEnqueueFillBuffer(
                queue, memory, Pointer.to(new int[1]), Sizeof.cl_int, 0, bytes, 0, null, null));
    return memory;
  }

  cl_mem constant(int[] numbers) {
    cl_mem memory = allocate((long) Sizeof.cl_int * numbers.length);
    write(memory, Pointer.to(numbers), (long) Sizeof.cl_int * numbers.length);
    return memory;
  }

  void write(cl_mem memory, Pointer from, long bytes) {
    copiedBytes += bytes;
    if (bytes > 0) {
      call(() -> CL.clEnqueueWriteBuffer(queue, memory, CL.CL_TRUE, 0, bytes, from, 0, null, null));
    }
  }

  void read(cl_mem memory, Pointer into, long bytes) {
    copiedBytes += bytes;
    if (bytes > 0) {
      call(() -> CL.clEnqueueReadBuffer(queue, memory, CL.CL_TRUE, 0, bytes, into, 0, null, null));
    }
  }

  /** A field's memory, with its numbers as they stand. */
  cl_mem memory(FieldArray field, boolean writes) {
    return ((DeviceArray)
            field.onDevice(
                length -> new DeviceArray(this, allocate((long) Sizeof.cl_double * length)),
                writes))
        .memory();
  }

  private record DeviceArray(Connection connection, cl_mem memory)
      implements FieldArray.DeviceMemory {
    @Override
    public void upload(double[] numbers) {
      connection.write(memory, Pointer.to(numbers), (long) Sizeof.cl_double * numbers.length);
    }

    @Override
    public void download(double[] numbers) {
      connection.read(memory, Pointer.to(numbers), (long) Sizeof.cl_double * numbers.length);
    }
  }

  /** A kernel with arguments of its own. Equal sources are built once. */
  Launch launch(String source, String kernelName, int groupSize) {
    cl_program program =
        programs.computeIfAbsent(source, absent -> build(PREAMBLE + source, kernelName));
    cl_kernel kernel = call(() -> CL.clCreateKernel(program, kernelName, null));
    held.push(() -> CL.clReleaseKernel(kernel));
    return new Launch(this, kernel, groupSize);
  }

  private cl_program build(String source, String label) {
    dumpFolder.ifPresent(folder -> dump(folder, label + "_" + programs.size() + ".cl", source));
    cl_program program =
        call(() -> CL.clCreateProgramWithSource(context, 1, new String[] {source}, null, null));
    releases.push(() -> CL.clReleaseProgram(program));
    try {
      buildGuarded(program);
      return program;
    } catch (CLException failure) {
      String log =
          call(
              () ->
                  DeviceOffer.text(
                      (size, into, length) ->
                          CL.clGetProgramBuildInfo(
                              program, device.id(), CL.CL_PROGRAM_BUILD_LOG, size, into, length)));
      throw refusal(
          "cannot build the kernel "
              + label
              + "; update its driver, or take "
              + ELSEWHERE
              + ". [kernels] dump writes out the source. The driver says:\n"
              + (log.isEmpty()
                  ? failure.getMessage()
                  : log.lines().limit(LOG_LINES).collect(Collectors.joining("\n"))));
    }
  }

  /**
   * LLVM takes the JVM's signals in a driver's first build, and deletes the build's files at any
   * that comes. Once the guard has taken them back, LLVM does not ask again. So only the first
   * build can fail by chance, and a fault in the source or the driver fails every attempt.
   */
  private static void buildGuarded(cl_program program) {
    for (int attempt = 1; ; attempt++) {
      try {
        SignalGuard.around(() -> CL.clBuildProgram(program, 0, null, "", null, null));
        return;
      } catch (CLException failure) {
        if (attempt == BUILD_ATTEMPTS) {
          throw failure;
        }
      }
    }
  }

  private static void dump(Path folder, String file, String source) {
    try {
      Files.writeString(Files.createDirectories(folder).resolve(file), source);
    } catch (IOException failure) {
      throw new InputException("cannot write kernels to " + folder + ": " + failure, failure);
    }
  }

  /** A lost device is left to its driver, where any further call might hang. */
  @Override
  public void close() {
    if (loss != null) {
      return;
    }
    loss = "it is closed";
    try {
      CL.clFinish(queue);
      keepHoldings();
      releases.forEach(Runnable::run);
    } catch (CLException failure) {
      LoggerFactory.getLogger(Connection.class)
          .warn("The device '{}' failed as it was closed: {}", name, failure.getMessage());
    }
  }
}
