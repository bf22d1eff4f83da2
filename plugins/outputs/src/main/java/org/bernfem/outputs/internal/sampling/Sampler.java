package org.bernfem.outputs.internal.sampling;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.bernfem.api.element.Element;
import org.bernfem.api.equation.Place;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.api.parallel.Workers;
import org.bernfem.api.scheme.Field;
import org.bernfem.toolkit.internal.linear.Dense;

/** Evaluates all fields of a solution at points. It is quickest for many in one cell in a row. */
public final class Sampler {
  /** The points that are evaluated side by side. */
  private static final int BLOCK = 256;

  private static final double[] NOWHERE = {};

  private final Mesh mesh;
  private final Workers workers;
  private final PointFields fields;
  private final Field field;
  private final double time;
  private int loadedCell = Mesh.NO_CELL;
  private double[][] coefficients = {};

  /** The calling thread alone. */
  public record OneThread() implements Workers {
    @Override
    public int count() {
      return 1;
    }

    @Override
    public void run(int items, Task task) {
      task.run(0, 0, items);
    }
  }

  /** Where some points lie. Any thread may ask. */
  public interface Points {
    int cell(int point);

    double[] reference(int point);

    double[] position(int point);
  }

  public Sampler(Mesh mesh, PointFields fields, Field field, double time) {
    this(mesh, fields, field, time, new OneThread());
  }

  public Sampler(Mesh mesh, PointFields fields, Field field, double time, Workers workers) {
    this.workers = workers;
    this.mesh = mesh;
    this.fields = fields;
    this.field = new LockedField(field);
    this.time = time;
  }

  public int fieldCount() {
    return fields.names().size();
  }

  public boolean hasGaps() {
    return fields.hasGaps();
  }

  public int degree(int cell) {
    return field.element(cell).degree();
  }

  public double[] at(int cell, double[] reference, double[] position) {
    if (cell != loadedCell) {
      coefficients = field.coefficients(cell);
      loadedCell = cell;
    }
    double[] variables = fields.variables(coefficients, field.element(cell).values(reference));
    return fields.at(variables, Place.numbers(position, time, mesh.material(cell)));
  }

  /** Writes all fields at some points, which are listed cell by cell, by {@code [field][point]}. */
  public void atAll(Points points, int[] byCell, double[][] into) {
    workers.run(
        (byCell.length + BLOCK - 1) / BLOCK,
        (worker, start, end) -> {
          for (int block = start; block < end; block++) {
            sampleBlock(
                points,
                Arrays.copyOfRange(
                    byCell, block * BLOCK, Math.min(byCell.length, (block + 1) * BLOCK)),
                into);
          }
        });
  }

  private void sampleBlock(Points points, int[] block, double[][] into) {
    int width = fields.variableCount();
    double[][] inputs = new double[width + Place.SYMBOLS.size()][block.length];
    for (int k = 0; k < block.length; ) {
      int cell = points.cell(block[k]);
      Element element = field.element(cell);
      int material = mesh.material(cell);
      int first = k;
      List<double[]> bases = new ArrayList<>();
      for (; k < block.length && points.cell(block[k]) == cell; k++) {
        bases.add(element.values(points.reference(block[k])));
        double[] place =
            fields.needsPlace()
                ? Place.numbers(points.position(block[k]), time, material)
                : NOWHERE;
        for (int number = 0; number < place.length; number++) {
          inputs[width + number][k] = place[number];
        }
      }
      double[][] basis = bases.toArray(double[][]::new);
      double[][] own = fields.variables(field.coefficients(cell), row -> Dense.apply(basis, row));
      for (int variable = 0; variable < width; variable++) {
        System.arraycopy(own[variable], 0, inputs[variable], first, basis.length);
      }
    }
    double[][] values = fields.atAll(inputs, block.length);
    for (int row = 0; row < values.length; row++) {
      for (int k = 0; k < block.length; k++) {
        into[row][block[k]] = values[row][k];
      }
    }
  }
}
