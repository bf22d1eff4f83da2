package org.bernfem.opencl.internal.source;

import com.google.common.primitives.Doubles;
import java.nio.IntBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The lists that a kernel looks up by its iteration, in one array of slots and one of numbers. */
public final class Tables {
  /** With more terms than this, a formula costs more than a look-up. */
  private static final int MOST_STRIDES = 3;

  private final IntStream.Builder slots = IntStream.builder();
  private final DoubleStream.Builder numbers = DoubleStream.builder();
  private final Map<Object, Integer> starts = new HashMap<>();
  private int slotCount;
  private int numberCount;
  private boolean hasData;

  /** The code for a list's entry, given the name of its index. */
  String slot(int[] list, String index) {
    return strided(list, index, MOST_STRIDES)
        .map(sum -> "(" + list[0] + sum + ")")
        .orElseGet(
            () ->
                "slots["
                    + starts.computeIfAbsent(IntBuffer.wrap(list), absent -> add(list))
                    + " + "
                    + index
                    + "]");
  }

  String number(double[] list, String index) {
    return "numbers["
        + starts.computeIfAbsent(Doubles.asList(list), absent -> add(list))
        + " + "
        + index
        + "]";
  }

  /** The code for the first entry of a list that may be long, and so is known by its identity. */
  String data(double[] list) {
    hasData = true;
    return "numbers[" + starts.computeIfAbsent(list, absent -> add(list)) + "]";
  }

  /** The functions that the code so far needs. */
  String functions() {
    return hasData ? Interpolation.FUNCTIONS : "";
  }

  private int add(int[] list) {
    Arrays.stream(list).forEach(slots);
    slotCount += list.length;
    return slotCount - list.length;
  }

  private int add(double[] list) {
    Arrays.stream(list).forEach(numbers);
    numberCount += list.length;
    return numberCount - list.length;
  }

  /** The terms of a list that counts through nested loops, each with a stride of its own. */
  private static Optional<String> strided(int[] list, String index, int depth) {
    int stride = list.length == 1 ? 0 : list[1] - list[0];
    int run =
        IntStream.range(1, list.length)
            .filter(k -> list[k] - list[k - 1] != stride)
            .findFirst()
            .orElse(list.length);
    String term =
        stride == 0
            ? ""
            : " + " + stride + " * (int) (" + index + (run == list.length ? "" : " % " + run) + ")";
    if (run == list.length) {
      return Optional.of(term);
    }
    if (depth == 1
        || IntStream.range(0, list.length)
            .anyMatch(k -> list[k] != list[k - k % run] + k % run * stride)) {
      return Optional.empty();
    }
    return strided(
            IntStream.range(0, list.length).filter(k -> k % run == 0).map(k -> list[k]).toArray(),
            index + " / " + run,
            depth - 1)
        .map(term::concat);
  }

  /** All slots. It may be asked once, when the kernel is written. */
  public int[] slots() {
    return slots.build().toArray();
  }

  /** The same for the numbers. */
  public double[] numbers() {
    return numbers.build().toArray();
  }
}
