package org.bernfem.outputs.internal.vtk;

import com.google.common.collect.ObjectArrays;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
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

/** Turns the cells of a solution into VTK's cells. Any thread may ask. */
final class VtkCells {
  /** Receives some points, and the cells between them. */
  interface Sink {
    /**
     * Takes the points by {@code [axis][node]}, the fields by {@code [field][node]}, and each
     * cell's nodes.
     */
    void accept(Shape shape, int material, double[][] points, double[][] fields, int[]... cells);
  }

  private record Kind(Element element, int order, boolean isMirrored) {}

  private static final String BOUNDARY = "boundary";

  private final Mesh mesh;
  private final Optional<RefinedNets> nets;
  private final CellKind kind;
  private final boolean showsGroups;
  private final Map<BezierBasis, int[][]> cellsByBasis = new ConcurrentHashMap<>();
  private final PointFields fields;
  private final List<String> positiveNames;
  private final Map<Kind, List<BezierPatch>> patchesByKind = new ConcurrentHashMap<>();

  VtkCells(
      Mesh mesh,
      Equation equation,
      List<Quantity> furtherVariables,
      CellKind kind,
      Optional<RefinedNets> nets) {
    this.mesh = mesh;
    this.kind = nets.isPresent() ? CellKind.BEZIER : kind;
    this.nets = nets;
    fields = new PointFields(equation, mesh.dimension(), furtherVariables);
    showsGroups =
        this.kind != CellKind.BEZIER
            && !mesh.boundaryPatches().isEmpty()
            && !fields.names().contains(BOUNDARY);
    State state = State.symbolic(equation, mesh.dimension());
    positiveNames =
        equation.ability(HasPositiveQuantities.class).stream()
            .flatMap(has -> has.positiveQuantities(state).stream())
            .map(Quantity::name)
            .toList();
  }

  List<String> fieldNames() {
    return showsGroups
        ? Stream.concat(fields.names().stream(), Stream.of(BOUNDARY)).toList()
        : fields.names();
  }

  /** How many points and cells {@link #convert} gives. */
  record Counts(long points, long cells, long corners) {}

  /** The kind that the file has. */
  CellKind kind() {
    return nets.isPresent() ? CellKind.LINEAR : kind;
  }

  private int[][] cells(BezierBasis basis) {
    return cellsByBasis.computeIfAbsent(basis, own -> kind.cells(own.shape(), own.degree()));
  }

  Counts count(Field field) {
    long points = 0;
    long cells = 0;
    long corners = 0;
    for (int cell = 0; cell < mesh.cellCount(); cell++) {
      for (BezierPatch patch : patches(field, cell)) {
        BezierBasis basis = patch.basis();
        long count =
            nets.map(refined -> refined.cellCount(basis.shape(), basis.degree()))
                .orElse((long) cells(basis).length);
        long own =
            count * (nets.isPresent() ? basis.shape().vertexCount() : cells(basis)[0].length);
        corners += own;
        points += nets.isPresent() ? own : basis.size();
        cells += count;
      }
    }
    return new Counts(points, cells, corners);
  }

  List<BezierPatch> patches(Field field, int cell) {
    CellMap map = mesh.map(cell);
    boolean isMirrored = Jacobians.determinant(map.jacobian(mesh.shape(cell).centre())) < 0;
    return patchesByKind.computeIfAbsent(
        new Kind(field.element(cell), map.order(), isMirrored),
        own -> BezierPatch.covering(own.element(), own.order(), own.isMirrored()));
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
      if (kind != CellKind.BEZIER) {
        double[][] values =
            fields.variables(coefficients, row -> basis.evaluate(patch.convert(row)));
        double[][] all = all(values, positions, time, material);
        sink.accept(
            basis.shape(),
            material,
            positions,
            showsGroups ? ObjectArrays.concat(all, groups(patch, cell)) : all,
            cells(basis));
        continue;
      }
      double[][] variables = Dense.rows(coefficients, patch::convert);
      double[][] controlPoints =
          isMultilinear ? positions : Dense.rows(positions, basis::interpolate);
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
        sink.accept(basis.shape(), material, controlPoints, all, cells(basis));
      }
    }
  }

  /** At each node, the number of the boundary's group on which it lies, or 0. */
  private double[] groups(BezierPatch patch, int cell) {
    double[] groups = new double[patch.basis().size()];
    for (int face = 0; face < mesh.shape(cell).faceCount(); face++) {
      if (mesh.neighbour(cell, face) == Mesh.NO_CELL && !mesh.groups(cell, face).isEmpty()) {
        int number = mesh.groups(cell, face).get(0).number();
        patch.nodesOn(mesh.shape(cell), face).forEach(node -> groups[node] = number);
      }
    }
    return groups;
  }

  private double[][] derived(
      double[][] variables, double[][] positions, double time, int material) {
    return Arrays.copyOfRange(
        all(variables, positions, time, material), variables.length, fields.names().size());
  }

  private double[][] all(double[][] variables, double[][] positions, double time, int material) {
    int count = positions[0].length;
    double[][] place =
        Place.rows(count, node -> BezierPatch.column(positions, node), time, material);
    double[][] inputs = ObjectArrays.concat(variables, place, double[].class);
    return fields.atAll(inputs, count);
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
