package org.bernfem.outputs.internal.pictures;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.bernfem.api.parallel.Ranks;
import org.bernfem.outputs.internal.drawing.Range;
import org.bernfem.outputs.internal.sampling.Sampler;
import org.bernfem.toolkit.internal.linear.Dense;

/** The cell and the reference point under each pixel of a slice. Rows run from the top. */
final class Raster implements Sampler.Points {
  /**
   * A pixel in no triangle takes the nearest within this many pixels. That closes the slivers
   * between neighbours whose common curved side is cut into different chords.
   */
  private static final float REACH = 0.5f;

  private final Slice slice;
  private final int width;
  private final int height;
  private final int dimension;
  private final int[] cells;
  private final double[] references;
  private final float[] distances;

  /** On the first rank, once sampled, the rank and the cell under each pixel. */
  private final long[] owners;

  /** The pixels of this rank's cells, cell by cell. */
  private final int[] covered;

  /** On the first rank, once sampled, the distances to the cells of all ranks. */
  private float[] nearest;

  Raster(Slice slice, int width, int height) {
    this.slice = slice;
    dimension = slice.meshDimension();
    this.width = width;
    this.height = height;
    cells = new int[width * height];
    references = new double[cells.length * dimension];
    distances = new float[cells.length];
    Arrays.fill(distances, REACH);
    slice.forEachTriangle(this::fill);
    owners = Arrays.stream(cells).asLongStream().toArray();
    nearest = distances;
    covered = byCell(IntStream.range(0, cells.length).filter(this::isCovered).toArray());
  }

  private int[] byCell(int[] pixels) {
    int[] starts = new int[slice.cellCount() + 1];
    for (int pixel : pixels) {
      starts[cells[pixel] + 1]++;
    }
    Arrays.parallelPrefix(starts, Integer::sum);
    int[] sorted = new int[pixels.length];
    for (int pixel : pixels) {
      sorted[starts[cells[pixel]]++] = pixel;
    }
    return sorted;
  }

  Slice slice() {
    return slice;
  }

  int width() {
    return width;
  }

  int height() {
    return height;
  }

  /** Whether a cell of this rank lies there; on the first rank, once sampled, one of any. */
  boolean isCovered(int pixel) {
    return nearest[pixel] < REACH;
  }

  /** Whether another cell lies to the right of a pixel or below it, once sampled. */
  boolean isOnEdge(int pixel) {
    return isCovered(pixel)
        && IntStream.of((pixel + 1) % width == 0 ? pixel : pixel + 1, pixel + width)
            .anyMatch(
                next -> next < owners.length && isCovered(next) && owners[next] != owners[pixel]);
  }

  /**
   * The fields by {@code [field][pixel]}, with NaN where there is no cell. All ranks sample their
   * own pixels, and the first alone gets the result.
   */
  double[][] sample(Sampler sampler, Ranks ranks) {
    double[][] values = new double[sampler.fieldCount()][];
    Arrays.setAll(values, field -> Dense.filled(cells.length, Double.NaN));
    sampler.atAll(this, covered, values);
    List<byte[]> messages = new ArrayList<>(Collections.nCopies(ranks.count(), new byte[0]));
    if (ranks.rank() > 0) {
      messages.set(0, message(covered, values));
      ranks.allToAll(messages);
      return new double[0][];
    }

    nearest = distances.clone();
    List<byte[]> received = ranks.allToAll(messages);
    for (int rank = 1; rank < received.size(); rank++) {
      overlay(ByteBuffer.wrap(received.get(rank)), rank, values);
    }
    return values;
  }

  private byte[] message(int[] pixels, double[][] values) {
    ByteBuffer message =
        ByteBuffer.allocate(
            pixels.length * (2 * Integer.BYTES + Float.BYTES + values.length * Double.BYTES));
    for (int pixel : pixels) {
      message.putInt(pixel).putInt(cells[pixel]).putFloat(distances[pixel]);
      for (double[] field : values) {
        message.putDouble(field[pixel]);
      }
    }
    return message.array();
  }

  /** The nearest cell takes a pixel, as it does within one rank. */
  private void overlay(ByteBuffer message, long rank, double[][] values) {
    while (message.hasRemaining()) {
      int pixel = message.getInt();
      long owner = (rank << Integer.SIZE) + message.getInt();
      float distance = message.getFloat();
      owners[pixel] = distance < nearest[pixel] ? owner : owners[pixel];
      for (double[] field : values) {
        double value = message.getDouble();
        field[pixel] = distance < nearest[pixel] ? value : field[pixel];
      }
      nearest[pixel] = Math.min(nearest[pixel], distance);
    }
  }

  @Override
  public int cell(int pixel) {
    return cells[pixel];
  }

  @Override
  public double[] reference(int pixel) {
    return Arrays.copyOfRange(references, pixel * dimension, (pixel + 1) * dimension);
  }

  @Override
  public double[] position(int pixel) {
    int row = pixel / width;
    return slice.position((pixel % width + 0.5) / width, 1 - (row + 0.5) / height);
  }

  private void fill(int cell, CellLattice.Point... corners) {
    // In these coordinates the centres of the pixels are whole numbers.
    double[] x = new double[3];
    double[] y = new double[3];
    for (int k = 0; k < 3; k++) {
      x[k] = slice.across().fraction(corners[k].position()[slice.acrossAxis()]) * width - 0.5;
      y[k] = (1 - slice.up().fraction(corners[k].position()[slice.upAxis()])) * height - 0.5;
    }
    PlaneTriangle triangle = new PlaneTriangle(x, y);
    if (triangle.isFlat()) {
      return;
    }
    double[] weights = new double[3];
    int firstColumn = firstPixel(x);
    int lastColumn = lastPixel(x, width);
    int lastRow = lastPixel(y, height);
    for (int row = firstPixel(y); row <= lastRow; row++) {
      for (int column = firstColumn; column <= lastColumn; column++) {
        int pixel = row * width + column;
        if (distances[pixel] > 0) {
          double distance = triangle.nearest(column, row, distances[pixel], weights);
          if ((float) distance < distances[pixel]) {
            distances[pixel] = (float) distance;
            set(pixel, cell, corners, weights);
          }
        }
      }
    }
  }

  private void set(int pixel, int cell, CellLattice.Point[] corners, double[] weights) {
    cells[pixel] = cell;
    for (int axis = 0; axis < dimension; axis++) {
      double sum = 0;
      for (int k = 0; k < 3; k++) {
        sum += weights[k] * corners[k].reference()[axis];
      }
      references[pixel * dimension + axis] = sum;
    }
  }

  private static int firstPixel(double[] corners) {
    return Math.max(0, (int) Math.ceil(Range.of(corners).low() - REACH));
  }

  private static int lastPixel(double[] corners, int count) {
    return Math.min(count - 1, (int) Math.floor(Range.of(corners).high() + REACH));
  }
}
