package org.bernfem.core.internal.checkpoint;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.CRC32C;
import java.util.zip.CheckedInputStream;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.api.scheme.Field;

/**
 * A file with the coefficients of consecutive cells.
 *
 * @param firstCell a global index
 */
record CellFile(long firstCell, int cellCount, int checksum) {
  /** Writes the cells that this rank owns; there must be some. */
  static CellFile write(Path folder, Mesh mesh, Field field) throws IOException {
    int checksum =
        DurableFiles.write(
            file(folder, mesh.globalIndex(0)),
            out -> {
              for (int cell = 0; cell < mesh.cellCount(); cell++) {
                double[][] coefficients = field.coefficients(cell);
                out.writeInt(coefficients.length);
                out.writeInt(coefficients[0].length);
                for (double[] variable : coefficients) {
                  ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * variable.length);
                  bytes.asDoubleBuffer().put(variable);
                  out.write(bytes.array());
                }
              }
            });
    return new CellFile(mesh.globalIndex(0), mesh.cellCount(), checksum);
  }

  /** Its components, as a message between ranks. */
  byte[] packed() {
    ByteBuffer bytes = ByteBuffer.allocate(Long.BYTES + 2 * Integer.BYTES);
    return bytes.putLong(firstCell).putInt(cellCount).putInt(checksum).array();
  }

  private static Path file(Path folder, long firstCell) {
    return folder.resolve("cells-" + firstCell);
  }

  /** Fills in those of the cells from a global index on that this part holds. */
  void read(Path folder, long firstWanted, double[][][] cells) throws IOException {
    long end = Math.min(firstCell + cellCount, firstWanted + cells.length);
    if (end <= Math.max(firstCell, firstWanted)) {
      return;
    }
    Path file = file(folder, firstCell);
    verify(file);
    try (DataInputStream in =
        new DataInputStream(
            new BufferedInputStream(Files.newInputStream(file), DurableFiles.BUFFER_BYTES))) {
      for (long cell = firstCell; cell < end; cell++) {
        int variables = in.readInt();
        int functions = in.readInt();
        if (cell < firstWanted) {
          in.skipNBytes((long) Double.BYTES * variables * functions);
        } else {
          cells[(int) (cell - firstWanted)] = readCell(in, variables, functions);
        }
      }
    }
  }

  private static double[][] readCell(InputStream in, int variables, int functions)
      throws IOException {
    double[][] coefficients = new double[variables][functions];
    for (double[] variable : coefficients) {
      ByteBuffer.wrap(in.readNBytes(Double.BYTES * functions)).asDoubleBuffer().get(variable);
    }
    return coefficients;
  }

  private void verify(Path file) throws IOException {
    try (CheckedInputStream in = new CheckedInputStream(Files.newInputStream(file), new CRC32C())) {
      in.transferTo(OutputStream.nullOutputStream());
      if ((int) in.getChecksum().getValue() != checksum) {
        throw new IOException(file.getFileName() + " does not match its checksum");
      }
    }
  }
}
