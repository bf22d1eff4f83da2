package org.bernfem.outputs.internal.vtk;

import com.google.common.primitives.Doubles;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.stream.Collectors;
import org.bernfem.api.mesh.Shape;

/**
 * A .vtu file that is filled block by block. The place of each base64 array is known from the
 * counts, so none has to be held in memory.
 */
final class VtuFile {

  private static final String HEAD =
      """
      <?xml version="1.0" encoding="UTF-8"?>
      <VTKFile type="UnstructuredGrid" version="%s" byte_order="LittleEndian" header_type="UInt64">
      <UnstructuredGrid>
      <Piece NumberOfPoints="%s" NumberOfCells="%s">
      <PointData Scalars="%s">
      """;

  private static final String INDEX =
      """
      <?xml version="1.0" encoding="UTF-8"?>
      <VTKFile type="PUnstructuredGrid" version="%s" byte_order="LittleEndian" header_type="UInt64">
      <PUnstructuredGrid GhostLevel="0">
      <PPointData Scalars="%s">
      %s</PPointData>
      <PCellData>
      <PDataArray type="Int32" Name="material"/>
      </PCellData>
      <PPoints>
      <PDataArray type="Float64" Name="Points" NumberOfComponents="3"/>
      </PPoints>
      %s</PUnstructuredGrid>
      </VTKFile>
      """;

  /**
   * A multiple of three, so that only an array's last chunk is padded, and of every type's size.
   */
  private static final int CHUNK_BYTES = 3 * 8 * 2048;

  private final RandomAccessFile file;
  private final int fieldCount;
  private final CellKind kind;
  private final List<DataArray> arrays = new ArrayList<>();
  private final DataArray materials;
  private final DataArray coordinates;
  private final DataArray connectivity;
  private final DataArray offsets;
  private final DataArray types;
  private long pointsWritten;
  private long cornersWritten;

  /** Lays the file out. The fields are its first arrays. */
  VtuFile(RandomAccessFile file, List<String> fields, VtkCells.Counts counts, CellKind kind)
      throws IOException {
    this.kind = kind;
    long pointCount = counts.points();
    long cellCount = counts.cells();
    this.file = file;
    fieldCount = fields.size();
    write(HEAD.formatted(kind.fileVersion(), pointCount, cellCount, escaped(fields.get(0))));
    for (String name : fields) {
      reserve(name, "Float64", 1, pointCount * Double.BYTES);
    }
    write("</PointData>\n<CellData>\n");
    materials = reserve("material", "Int32", 1, cellCount * Integer.BYTES);
    write("</CellData>\n<Points>\n");
    coordinates = reserve("Points", "Float64", 3, 3 * pointCount * Double.BYTES);
    write("</Points>\n<Cells>\n");
    connectivity = reserve("connectivity", "Int64", 1, counts.corners() * Long.BYTES);
    offsets = reserve("offsets", "Int64", 1, cellCount * Long.BYTES);
    types = reserve("types", "UInt8", 1, cellCount);
    write("</Cells>\n</Piece>\n</UnstructuredGrid>\n</VTKFile>\n");
  }

  /** The text of a .pvtu file that joins files of this kind. */
  static String index(CellKind kind, List<String> fields, List<String> pieces) {
    return INDEX.formatted(
        kind.fileVersion(),
        escaped(fields.get(0)),
        fields.stream()
            .map(name -> "<PDataArray type=\"Float64\" Name=\"" + escaped(name) + "\"/>\n")
            .collect(Collectors.joining()),
        pieces.stream()
            .map(piece -> "<Piece Source=\"" + escaped(piece) + "\"/>\n")
            .collect(Collectors.joining()));
  }

  /** Some cells that follow each other, which any one thread may gather. */
  final class Block implements VtkCells.Sink {
    private final List<Patch> cells = new ArrayList<>();

    /** Each field at the points, and then their coordinates. */
    private final double[][] numbers = new double[fieldCount + 1][0];

    private int points;

    @Override
    public void accept(
        Shape shape, int material, double[][] controlPoints, double[][] fields, int[]... pieces) {
      int count = controlPoints[0].length;
      for (int field = 0; field < fieldCount; field++) {
        System.arraycopy(fields[field], 0, withRoom(field, points + count), points, count);
      }
      double[] positions = withRoom(fieldCount, 3 * (points + count));
      for (int axis = 0; axis < controlPoints.length; axis++) {
        for (int node = 0; node < count; node++) {
          positions[3 * (points + node) + axis] = controlPoints[axis][node];
        }
      }
      cells.add(new Patch(kind.type(shape), material, points, pieces));
      points += count;
    }

    private double[] withRoom(int row, int length) {
      numbers[row] = Doubles.ensureCapacity(numbers[row], length, length);
      return numbers[row];
    }
  }

  @SuppressWarnings("ArrayRecordComponent") // Patches are never compared.
  private record Patch(int type, int material, int firstPoint, int[][] cells) {}

  Block newBlock() {
    return new Block();
  }

  /** Writes a block's cells after those so far, and empties it. */
  void append(Block block) throws IOException {
    for (int field = 0; field < fieldCount; field++) {
      arrays.get(field).put(block.numbers[field], block.points);
    }
    coordinates.put(block.numbers[fieldCount], 3 * block.points);
    for (Patch patch : block.cells) {
      for (int[] cell : patch.cells()) {
        for (int node : cell) {
          connectivity.next().putLong(pointsWritten + patch.firstPoint() + node);
        }
        cornersWritten += cell.length;
        materials.next().putInt(patch.material());
        offsets.next().putLong(cornersWritten);
        types.next().put((byte) patch.type());
      }
    }
    pointsWritten += block.points;
    block.cells.clear();
    block.points = 0;
  }

  /** Writes what is left of each array. The file itself stays the caller's to close. */
  void finish() throws IOException {
    for (DataArray array : arrays) {
      array.flush();
    }
  }

  private DataArray reserve(String name, String type, int components, long bytes)
      throws IOException {
    write(
        "<DataArray type=\"%s\" Name=\"%s\" NumberOfComponents=\"%s\" format=\"binary\">"
            .formatted(type, escaped(name), components));
    DataArray array = new DataArray(file.getFilePointer());
    array.next().putLong(bytes);
    arrays.add(array);
    file.seek(file.getFilePointer() + (Long.BYTES + bytes + 2) / 3 * 4);
    write("</DataArray>\n");
    return array;
  }

  private void write(String text) throws IOException {
    file.write(text.getBytes(StandardCharsets.UTF_8));
  }

  private static String escaped(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;");
  }

  private final class DataArray {
    private final ByteBuffer chunk =
        ByteBuffer.allocate(CHUNK_BYTES).order(ByteOrder.LITTLE_ENDIAN);
    private long position;

    DataArray(long position) {
      this.position = position;
    }

    /** A buffer with room for one more number. */
    ByteBuffer next() throws IOException {
      if (!chunk.hasRemaining()) {
        flush();
      }
      return chunk;
    }

    void put(double[] numbers, int count) throws IOException {
      for (int done = 0; done < count; ) {
        int part = Math.min(count - done, next().remaining() / Double.BYTES);
        chunk.asDoubleBuffer().put(numbers, done, part);
        chunk.position(chunk.position() + part * Double.BYTES);
        done += part;
      }
    }

    void flush() throws IOException {
      byte[] bytes = new byte[chunk.position()];
      chunk.flip().get(bytes).clear();
      file.seek(position);
      file.write(Base64.getEncoder().encode(bytes));
      position = file.getFilePointer();
    }
  }
}
