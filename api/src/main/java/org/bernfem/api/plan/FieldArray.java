package org.bernfem.api.plan;

import java.util.Objects;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.bernfem.api.Unpromised;
import org.jspecify.annotations.Nullable;

/**
 * The numbers of a field, in the memory of the device that last wrote them. They are copied only
 * when the other side asks for them, so a state stays on a GPU between its outputs. Between plans,
 * several threads may read and edit at once.
 */
public final class FieldArray {
  private int length;
  private double @Nullable [] numbers;
  private @Nullable DeviceMemory memory;

  /** The numbers, or null while they are unallocated or the device has newer ones. */
  private volatile double @Nullable [] current;

  private boolean isHostStale;
  private boolean isDeviceStale;

  /** A device's copy of the numbers. It starts as zeros. */
  @Unpromised
  public interface DeviceMemory {
    void upload(double[] numbers);

    void download(double[] numbers);
  }

  /** A field of zeros, which takes memory where it is first used. */
  public FieldArray(int length) {
    this.length = length;
  }

  /** The field whose numbers on the processor are this very array. */
  public static FieldArray of(double[] numbers) {
    FieldArray field = new FieldArray(numbers.length);
    field.show(numbers);
    return field;
  }

  /** The field that shows whichever array is supplied, each time that it is asked for. */
  @Unpromised
  public static Supplier<FieldArray> showing(Supplier<double[]> array) {
    FieldArray view = new FieldArray(0);
    return () -> {
      view.show(array.get());
      return view;
    };
  }

  public int length() {
    return length;
  }

  /** The numbers as they stand, not to be changed. Ask again after a plan has run. */
  public double[] read() {
    double[] known = current;
    return known != null ? known : fetch();
  }

  private synchronized double[] fetch() {
    if (numbers == null) {
      numbers = new double[length];
    }
    if (isHostStale) {
      Objects.requireNonNull(memory).download(numbers);
      isHostStale = false;
    }
    current = numbers;
    return numbers;
  }

  /** The numbers as they stand, which may be changed until the next plan runs. */
  public double[] edit() {
    double[] known = read();
    // Threads that all stored the flag would fight over its cache line.
    if (!isDeviceStale) {
      isDeviceStale = true;
    }
    return known;
  }

  /** Lets another array take the place of the numbers. Once on a device, the length must stay. */
  @Unpromised
  public void show(double[] other) {
    if (memory != null && other.length != length) {
      throw new IllegalArgumentException(
          "the array has " + other.length + " numbers, but the field " + length);
    }
    numbers = other;
    current = other;
    length = other.length;
    isHostStale = false;
    isDeviceStale = true;
  }

  /**
   * The numbers as they stand, on the one device that uses this field.
   *
   * @param writes whether the device will change them
   */
  @Unpromised
  public DeviceMemory onDevice(IntFunction<? extends DeviceMemory> allocator, boolean writes) {
    if (memory == null) {
      memory = allocator.apply(length);
    }
    if (isDeviceStale) {
      memory.upload(read());
      isDeviceStale = false;
    }
    if (writes) {
      isHostStale = true;
      current = null;
    }
    return memory;
  }
}
