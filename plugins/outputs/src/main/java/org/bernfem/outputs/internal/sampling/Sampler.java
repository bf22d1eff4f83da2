package org.bernfem.outputs.internal.sampling;

import org.bernfem.api.equation.Place;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.api.scheme.Field;
import org.bernfem.toolkit.internal.linear.Dense;

/** Evaluates all fields of a solution at points. It is quickest for many in one cell in a row. */
public final class Sampler {
  private final Mesh mesh;
  private final PointFields fields;
  private final Field field;
  private final double time;
  private int loadedCell = Mesh.NO_CELL;
  private double[][] coefficients = {};

  public Sampler(Mesh mesh, PointFields fields, Field field, double time) {
    this.mesh = mesh;
    this.fields = fields;
    this.field = field;
    this.time = time;
  }

  public int fieldCount() {
    return fields.names().size();
  }

  public int degree(int cell) {
    return field.element(cell).degree();
  }

  public double[] at(int cell, double[] reference, double[] position) {
    if (cell != loadedCell) {
      coefficients = field.coefficients(cell);
      loadedCell = cell;
    }
    double[] variables = Dense.apply(coefficients, field.element(cell).values(reference));
    return fields.hasDerived()
        ? fields.at(variables, Place.numbers(position, time, mesh.material(cell)))
        : variables;
  }
}
