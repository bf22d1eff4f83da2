package org.bernfem.outputs;

import java.util.Arrays;
import org.bernfem.api.mesh.Mesh;

/** The cell and the reference point under each pixel of a section. Rows run from the top. */
final class Raster {
  /**
   * A pixel in no triangle takes one that is this near, in pixels. That closes the slivers between
   * neighbours whose common curved side is cut into different chords.
   */
  private static final double REACH = 0.5;

  private final Section section;
  private final int width;
  private final int height;
  private final int dimension;
  private final int[] cells;
  private final double[] references;

  Raster(Section section, int dimension, int width, int height) {
    this.section = section;
    this.dimension = dimension;
    this.width = width;
    this.height = height;
    cells = new int[width * height];
    Arrays.fill(cells, Mesh.NO_CELL);
    references = new double[cells.length * dimension];
    section.forEachTriangle((cell, first, second, third) -> fill(cell, first, second, third));
  }

  boolean isCovered(int pixel) {
    return cells[pixel] != Mesh.NO_CELL;
  }

  /** The fields by {@code [field][pixel]}; NaN where there is no cell. */
  double[][] sample(Sampler sampler) {
    double[][] values = new double[sampler.fieldCount()][cells.length];
    double[] blank = new double[values.length];
    Arrays.fill(blank, Double.NaN);
    for (int pixel = 0; pixel < cells.length; pixel++) {
      double[] fields = isCovered(pixel) ? sample(sampler, pixel) : blank;
      for (int field = 0; field < values.length; field++) {
        values[field][pixel] = fields[field];
      }
    }
    return values;
  }

  private double[] sample(Sampler sampler, int pixel) {
    int row = pixel / width;
    double[] position = section.position((pixel % width + 0.5) / width, 1 - (row + 0.5) / height);
    double[] reference = Arrays.copyOfRange(references, pixel * dimension, (pixel + 1) * dimension);
    return sampler.at(cells[pixel], reference, position);
  }

  private void fill(int cell, Lattice.Point... corners) {
    // In these coordinates the centres of the pixels are whole numbers.
    double[] x = new double[3];
    double[] y = new double[3];
    for (int k = 0; k < 3; k++) {
      x[k] = section.across().fraction(corners[k].position[section.acrossAxis()]) * width - 0.5;
      y[k] = (1 - section.up().fraction(corners[k].position[section.upAxis()])) * height - 0.5;
    }
    double twiceArea = (x[1] - x[0]) * (y[2] - y[0]) - (x[2] - x[0]) * (y[1] - y[0]);
    if (Math.abs(twiceArea) < 1e-12) {
      return;
    }
    double[] slopeX = {
      (y[1] - y[2]) / twiceArea, (y[2] - y[0]) / twiceArea, (y[0] - y[1]) / twiceArea
    };
    double[] slopeY = {
      (x[2] - x[1]) / twiceArea, (x[0] - x[2]) / twiceArea, (x[1] - x[0]) / twiceArea
    };
    double[] slack = new double[3];
    Arrays.setAll(slack, k -> REACH * Math.sqrt(slopeX[k] * slopeX[k] + slopeY[k] * slopeY[k]));
    double[] weights = new double[3];
    int firstColumn = firstPixel(x);
    int lastColumn = lastPixel(x, width);
    int lastRow = lastPixel(y, height);
    for (int row = firstPixel(y); row <= lastRow; row++) {
      for (int column = firstColumn; column <= lastColumn; column++) {
        int pixel = row * width + column;
        boolean isTaken = true;
        for (int k = 0; k < 3 && isTaken; k++) {
          weights[k] = 1 + slopeX[k] * (column - x[k]) + slopeY[k] * (row - y[k]);
          isTaken = weights[k] >= (isCovered(pixel) ? 0 : -slack[k]);
          weights[k] = Math.max(0, weights[k]);
        }
        if (isTaken) {
          set(pixel, cell, corners, weights);
        }
      }
    }
  }

  private void set(int pixel, int cell, Lattice.Point[] corners, double[] weights) {
    cells[pixel] = cell;
    double total = weights[0] + weights[1] + weights[2];
    for (int axis = 0; axis < dimension; axis++) {
      double sum = 0;
      for (int k = 0; k < 3; k++) {
        sum += weights[k] * corners[k].reference[axis];
      }
      references[pixel * dimension + axis] = sum / total;
    }
  }

  private static int firstPixel(double[] corners) {
    return Math.max(0, (int) Math.ceil(Range.of(corners).low() - REACH));
  }

  private static int lastPixel(double[] corners, int count) {
    return Math.min(count - 1, (int) Math.floor(Range.of(corners).high() + REACH));
  }
}
