package org.bernfem.outputs.internal.vtk;

import com.google.common.collect.ObjectArrays;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.bernfem.api.element.Element;
import org.bernfem.api.equation.Equation;
import org.bernfem.api.equation.HasPositiveQuantities;
import org.bernfem.api.equation.Place;
import org.bernfem.api.equation.Quantity;
import org.bernfem.api.equation.State;
import org.bernfem.api.mesh.CellMap;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.api.mesh.Shape;
import org.bernfem.api.scheme.Field;
import org.bernfem.outputs.internal.sampling.PointFields;
import org.bernfem.toolkit.internal.geometry.Jacobians;
import org.bernfem.toolkit.internal.linear.Dense;

/** Turns the cells of a solution into VTK's Bezier cells. Any thread may ask. */
final class BezierCells {
  /** Receives one Bezier cell. */
  interface Sink {
    /** Takes the control points by {@code [axis][node]} and the fields by {@code [field][node]}. */
    void accept(Shape shape, int material, double[][] controlPoints, double[][] fields);
  }

  private record Kind(Element element, int order, boolean isMirrored) {}

  private final Mesh mesh;
  private final Optional<RefinedNets> nets;
  private final PointFields fields;
  private final List<String> positiveNames;
  private final Map<Kind, List<BezierPatch>> patchesByKind = new ConcurrentHashMap<>();

  BezierCells(
      Mesh mesh, Equation equation, List<String> furtherVariables, Optional<RefinedNets> nets) {
    this.mesh = mesh;
    this.nets = nets;
    fields = new PointFields(equation, mesh.dimension(), furtherVariables);
    State state = State.symbolic(equation, mesh.dimension());
    positiveNames =
        equation.ability(HasPositiveQuantities.class).stream()
            .flatMap(has -> has.positiveQuantities(state).stream())
            .map(Quantity::name)
            .toList();
  }

  List<String> fieldNames() {
    return fields.names();
  }

  /** How many points and cells {@link #convert} gives. */
  record Counts(long points, long cells) {}

  int cellType(Shape shape) {
    return nets.isPresent() ? VtkOrder.straightCellType(shape) : VtkOrder.cellType(shape);
  }

  Counts count(Field field) {
    long points = 0;
    long cells = 0;
    for (int cell = 0; cell < mesh.cellCount(); cell++) {
      for (BezierPatch patch : patches(field, cell)) {
        BezierBasis basis = patch.basis();
        long count =
            nets.map(refined -> refined.cellCount(basis.shape(), basis.degree())).orElse(1L);
        points += count * (nets.isPresent() ? basis.shape().vertexCount() : basis.size());
        cells += count;
      }
    }
    return new Counts(points, cells);
  }

  List<BezierPatch> patches(Field field, int cell) {
    CellMap map = mesh.map(cell);
    boolean isMirrored = Jacobians.determinant(map.jacobian(mesh.shape(cell).centre())) < 0;
    return patchesByKind.computeIfAbsent(
        new Kind(field.element(cell), map.order(), isMirrored),
        kind -> BezierPatch.covering(kind.element(), kind.order(), kind.isMirrored()));
  }

  void convert(Field field, int cell, double time, Sink sink) {
    CellMap map = mesh.map(cell);
    int material = mesh.material(cell);
    // A map that is linear along each of the patch's axes has its own values for coefficients.
    boolean isMultilinear = map.order() == 1 && mesh.shape(cell) != Shape.PYRAMID;
    double[][] coefficients = field.coefficients(cell);

    for (BezierPatch patch : patches(field, cell)) {
      BezierBasis basis = patch.basis();
      double[][] positions = patch.positions(map);
      double[][] controlPoints =
          isMultilinear ? positions : Dense.rows(positions, basis::interpolate);
      double[][] variables = Dense.rows(coefficients, patch::convert);
      double[][] all = Arrays.copyOf(variables, fields.names().size());
      if (fields.hasDerived()) {
        double[][] derived =
            Dense.rows(
                derived(Dense.rows(variables, basis::evaluate), positions, time, material),
                basis::interpolate);
        if (!isPhysical(derived)) {
          derived = derived(variables, controlPoints, time, material);
        }
        System.arraycopy(derived, 0, all, variables.length, derived.length);
      }
      if (nets.isPresent()) {
        nets.get().emit(basis, material, controlPoints, all, sink);
      } else {
        sink.accept(basis.shape(), material, controlPoints, all);
      }
    }
  }

  private double[][] derived(
      double[][] variables, double[][] positions, double time, int material) {
    int count = positions[0].length;
    double[][] place =
        Place.rows(count, node -> BezierPatch.column(positions, node), time, material);
    double[][] inputs = ObjectArrays.concat(variables, place, double[].class);
    return Arrays.copyOfRange(fields.atAll(inputs, count), variables.length, fields.names().size());
  }

  private boolean isPhysical(double[][] derived) {
    for (int k = 0; k < derived.length; k++) {
      boolean isPositive = positiveNames.contains(fields.names().get(fields.variableCount() + k));
      for (double coefficient : derived[k]) {
        if (!Double.isFinite(coefficient) || (isPositive && coefficient <= 0)) {
          return false;
        }
      }
    }
    return true;
  }
}
