package org.bernfem.space.internal.survey;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.api.parallel.Ranks;
import org.bernfem.api.scheme.Survey;
import org.bernfem.space.internal.layout.AllRanks;

/** Lets all ranks report the same fault. */
public final class Faults {
  /** Before the position come the name's index, the value and the cell's label. */
  private static final int POSITION = 3;

  private Faults() {}

  public static Survey.Fault at(
      String quantity, double value, Mesh mesh, int cell, double[] position) {
    return new Survey.Fault(
        quantity, value, mesh.label(cell), Arrays.stream(position).boxed().toList());
  }

  /**
   * That of the first rank that has one. It is collective.
   *
   * @param names all that a fault's quantity may have
   */
  public static Optional<Survey.Fault> first(
      Ranks ranks, Optional<Survey.Fault> own, List<String> names, int dimension) {
    return new AllRanks(ranks)
        .first(own.map(fault -> packed(fault, names)), POSITION + dimension)
        .map(numbers -> unpacked(numbers, names));
  }

  private static double[] packed(Survey.Fault fault, List<String> names) {
    DoubleStream head =
        DoubleStream.of(names.indexOf(fault.quantity()), fault.value(), (double) fault.cellLabel());
    return DoubleStream.concat(head, fault.position().stream().mapToDouble(Double::doubleValue))
        .toArray();
  }

  private static Survey.Fault unpacked(double[] numbers, List<String> names) {
    List<Double> position = Arrays.stream(numbers).skip(POSITION).boxed().toList();
    return new Survey.Fault(names.get((int) numbers[0]), numbers[1], (long) numbers[2], position);
  }
}
