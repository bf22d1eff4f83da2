package org.bernfem.outputs.internal.vtk;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import org.bernfem.api.mesh.Shape;

/**
 * A .vtu file that is filled cell by cell. The place of each base64 array is known from the counts,
 * so none has to be held in memory.
 */
final class VtuFile implements BezierCells.Sink {
  /** Readers take a version below 2.1 to mean the hexahedron's node order of VTK 8. */
  private static final String HEAD =
      """
      <?xml version="1.0" encoding="UTF-8"?>
      <VTKFile type="UnstructuredGrid" version="2.2" byte_order="LittleEndian" header_type="UInt64">
      <UnstructuredGrid>
      <Piece NumberOfPoints="%s" NumberOfCells="%s">
      <PointData Scalars="%s">
      """;

  private static final String INDEX =
      """
      <?xml version="1.0" encoding="UTF-8"?>
      <VTKFile type="PUnstructuredGrid" version="2.2" byte_order="LittleEndian" header_type="UInt64">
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
  private final ToIntFunction<Shape> cellTypes;
  private final List<DataArray> arrays = new ArrayList<>();
  private final DataArray materials;
  private final DataArray coordinates;
  private final DataArray connectivity;
  private final DataArray offsets;
  private final DataArray types;
  private long pointsWritten;

  /** Lays the file out. The fields are its first arrays. */
  VtuFile(
      RandomAccessFile file,
      List<String> fields,
      long pointCount,
      long cellCount,
      ToIntFunction<Shape> cellTypes)
      throws IOException {
    this.cellTypes = cellTypes;
    this.file = file;
    write(HEAD.formatted(pointCount, cellCount, escaped(fields.get(0))));
    for (String name : fields) {
      reserve(name, "Float64", 1, pointCount * Double.BYTES);
    }
    write("</PointData>\n<CellData>\n");
    materials = reserve("material", "Int32", 1, cellCount * Integer.BYTES);
    write("</CellData>\n<Points>\n");
    coordinates = reserve("Points", "Float64", 3, 3 * pointCount * Double.BYTES);
    write("</Points>\n<Cells>\n");
    connectivity = reserve("connectivity", "Int64", 1, pointCount * Long.BYTES);
    offsets = reserve("offsets", "Int64", 1, cellCount * Long.BYTES);
    types = reserve("types", "UInt8", 1, cellCount);
    write("</Cells>\n</Piece>\n</UnstructuredGrid>\n</VTKFile>\n");
  }

  /** The text of a .pvtu file that joins files of this kind. */
  static String index(List<String> fields, List<String> pieces) {
    return INDEX.formatted(
        escaped(fields.get(0)),
        fields.stream()
            .map(name -> "<PDataArray type=\"Float64\" Name=\"" + escaped(name) + "\"/>\n")
            .collect(Collectors.joining()),
        pieces.stream()
            .map(piece -> "<Piece Source=\"" + escaped(piece) + "\"/>\n")
            .collect(Collectors.joining()));
  }

  @Override
  public void accept(Shape shape, int material, double[][] controlPoints, double[][] fields)
      throws IOException {
    for (int node = 0; node < controlPoints[0].length; node++) {
      for (int field = 0; field < fields.length; field++) {
        arrays.get(field).next().putDouble(fields[field][node]);
      }
      for (int axis = 0; axis < 3; axis++) {
        coordinates.next().putDouble(axis < controlPoints.length ? controlPoints[axis][node] : 0);
      }
      connectivity.next().putLong(pointsWritten++);
    }
    materials.next().putInt(material);
    offsets.next().putLong(pointsWritten);
    types.next().put((byte) cellTypes.applyAsInt(shape));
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

    void flush() throws IOException {
      byte[] bytes = new byte[chunk.position()];
      chunk.flip().get(bytes).clear();
      file.seek(position);
      file.write(Base64.getEncoder().encode(bytes));
      position = file.getFilePointer();
    }
  }
}
