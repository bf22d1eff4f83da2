package org.bernfem.meshes;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.bernfem.meshes.MeshChecks.assertNeighboursFit;
import static org.bernfem.meshes.MeshChecks.periodic;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;
import org.bernfem.api.InputException;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.api.mesh.Shape;
import org.bernfem.core.internal.mesh.MeshAssembly;
import org.bernfem.core.internal.mesh.MeshDescription;
import org.bernfem.core.internal.mesh.MeshOptions;
import org.bernfem.meshes.internal.gmsh.GmshFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class GmshFileTest {
  @TempDir Path folder;

  static Stream<String> savings() {
    return Stream.of(
        "2.2",
        "2.2-binary",
        "2.2-parametric",
        "4.0",
        "4.1",
        "4.1-binary",
        "4.1-all-parametric",
        "4.1-partitioned");
  }

  private static byte[] strip(String saving) throws IOException {
    try (InputStream stream = GmshFileTest.class.getResourceAsStream("strip-" + saving + ".msh")) {
      return stream.readAllBytes();
    }
  }

  private static String text(String saving) throws IOException {
    return new String(strip(saving), UTF_8);
  }

  private Mesh read(byte[] bytes, MeshOptions options) throws IOException {
    Path file = Files.write(folder.resolve("a mesh.msh"), bytes);
    return MeshAssembly.assemble(new GmshFile(new GmshFile.Settings(file)), options);
  }

  private void assertIsTheStrip(byte[] bytes) throws IOException {
    MeshDescription description = MeshDescription.of(read(bytes, MeshOptions.NOT_PERIODIC));
    assertThat(description.cells()).isEqualTo(Map.of("triangle", 4, "quadrilateral", 2));
    assertThat(description.measure()).isCloseTo(2, within(1e-14));
    assertThat(description.boundaries())
        .isEqualTo(Map.of("entrée", 2, "lower wall", 2, "3", 1, "exit", 2, "default", 2));
  }

  @ParameterizedTest
  @MethodSource("savings")
  void readsEveryFormat(String saving) throws IOException {
    assertIsTheStrip(strip(saving));
    Mesh mesh = read(strip(saving), new MeshOptions(1, Optional.empty()));
    assertThat(MeshDescription.of(mesh).boundaries())
        .isEqualTo(Map.of("lower wall", 4, "3", 2, "default", 4));
    assertNeighboursFit(mesh, true, 1e-15);
    for (int cell = 0; cell < mesh.cellCount(); cell++) {
      assertThat(mesh.material(cell)).isEqualTo(mesh.shape(cell) == Shape.TRIANGLE ? 5 : 6);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"x", "entrée exit", "4 1", "EXIT entrée"})
  void joinsSidesThatTheCaseNames(String entry) throws IOException {
    Mesh mesh = read(strip("4.1"), periodic(0, entry));
    assertThat(MeshDescription.of(mesh).boundaries())
        .containsOnlyKeys("lower wall", "3", "default");
    assertNeighboursFit(mesh, true, 1e-15);
  }

  @ParameterizedTest
  @ValueSource(strings = {"2.2", "4.1"})
  void readsTextAsEditorsSaveIt(String saving) throws IOException {
    String text = text(saving);
    for (String charset : List.of("UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE")) {
      assertIsTheStrip(text.getBytes(Charset.forName(charset)));
      assertIsTheStrip(("\uFEFF" + text).getBytes(Charset.forName(charset)));
    }
    assertIsTheStrip(text.getBytes(Charset.forName("windows-1252")));
    for (String changed :
        List.of(
            text.replace("\n", "\r\n"),
            text.replace("\n", "\r"),
            text.replace("\n", " \n\n  ").strip(),
            text.replaceAll("(\\d) ", "$1\t"),
            text.replace(" 0.5 ", " 5.0D-01 "),
            "$Comments\n$Nodes follow\n$EndComments\n" + text + "$NodeData\n1\n$EndNodeData\n")) {
      assertThat(changed).isNotEqualTo(text);
      assertIsTheStrip(changed.getBytes(UTF_8));
    }
  }

  @ParameterizedTest
  @CsvSource({"2.2,8", "4.0,8", "4.1,8", "4.1,4"})
  void readsBinaryInBothByteOrders(String version, int sizeBytes) throws IOException {
    // One interval from x = 1 to 3.5 between nodes 7 and 9: i is an int, s a size, d a double.
    String sections =
        switch (version) {
          case "2.2" ->
              "$Nodes\n2\n i7 d1 d0 d0 i9 d3.5 d0 d0 \n$EndNodes\n$Elements\n1\n i1 i1 i1 i4 i0 i7 i9";
          case "4.0" ->
              "$Nodes\n s1 s2 i1 i1 i0 s2 i7 d1 d0 d0 i9 d3.5 d0 d0 \n$EndNodes\n$Elements\n s1 s1 i1 i1 i1 s1 i4 i7 i9";
          default ->
              "$Nodes\n s1 s2 s7 s9 i1 i1 i0 s2 s7 s9 d1 d0 d0 d3.5 d0 d0 \n$EndNodes\n$Elements\n s1 s1 s4 s4 i1 i1 i1 s1 s4 s7 s9";
        };
    for (ByteOrder order : List.of(ByteOrder.BIG_ENDIAN, ByteOrder.LITTLE_ENDIAN)) {
      ByteBuffer bytes = ByteBuffer.allocate(500).order(order);
      bytes.put(("$MeshFormat\n" + version + " 1 " + sizeBytes + "\n").getBytes(US_ASCII));
      for (String item :
          ("i1 \n$EndMeshFormat\n" + sections + " \n$EndElements\n").split(" ", -1)) {
        String value = item.substring(1);
        switch (item.charAt(0) == 's' && sizeBytes == 4 ? 'i' : item.charAt(0)) {
          case 'i' -> bytes.putInt(Integer.parseInt(value));
          case 's' -> bytes.putLong(Long.parseLong(value));
          case 'd' -> bytes.putDouble(Double.parseDouble(value));
          default -> bytes.put(item.getBytes(US_ASCII));
        }
      }
      Mesh mesh = read(Arrays.copyOf(bytes.array(), bytes.position()), MeshOptions.AS_GIVEN);
      assertThat(mesh.label(0)).isEqualTo(4);
      assertThat(MeshDescription.of(mesh).measure()).isEqualTo(2.5);
    }
  }

  @Test
  void takesHugeNodeNumbersAndAnyConstantHeight() throws IOException {
    String text =
        """
        $MeshFormat
        2.2 0 8
        $EndMeshFormat
        $Nodes
        3
        900000000000 0 0 5
        0 1 0 5
        2000000000 0 1 5
        $EndNodes
        $Elements
        1
        1 2 0 0 2000000000 900000000000
        $EndElements
        """;
    assertThat(MeshDescription.of(read(text.getBytes(UTF_8), MeshOptions.AS_GIVEN)).measure())
        .isEqualTo(0.5);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "2.2 0 8|3 0 8|line 2: Gmsh's format 3 is not supported",
        "2.2 0 8|2.2 1 4|line 2: the data size is 4",
        "$MeshFormat|(0 grid)|line 3: $EndMeshFormat ends a section that never began",
        "$Nodes;9|$Nodes;99999999999999|line 24: expected a node's number, but found '$EndNodes'",
        "$Nodes;9|$Nodes;8|line 23: expected $EndNodes",
        "7 2 0.5 0|7 2 0,5 0|line 21: expected a node's coordinate, but found '0,5'",
        "7 2 0.5 0|7 2 nan 0|line 21: expected a node's coordinate, but found 'nan'",
        "7 2 0.5 0|7 2 1e999 0|line 21: node 7 has the coordinate Infinity",
        "7 2 0.5 0|6 2 0.5 0|line 21: node 6 is listed twice",
        "7 2 0.5 0|7 2 0.5|node 7 has too many or too few",
        "7 2 0.5 0|7 2 0.5 0.1|surface mesh in 3D",
        "7 2 0.5 0|7 2 0.6 0|periodic do not match",
        "10 2 2 5 1 1 2 8|10 2 2 5 1 1 2 88|line 36: element 10 refers to node 88",
        "10 2 2 5 1 1 2 8|10 2 2 5 1 1 2 8 9|line 36: element 10 does not have the 3 nodes",
        "10 2 2 5 1 1 2 8|10 2 2 5 1 1 2 3|cell 10 (a triangle) is degenerate",
        "10 2 2 5 1 1 2 8|10 34 2 5 1 1 2 8|line 36: element type 34 is not supported"
      })
  void namesTheFileThePlaceAndTheCause(String right, String wrong, String message)
      throws IOException {
    byte[] broken =
        text("2.2").replace(right.replace(';', '\n'), wrong.replace(';', '\n')).getBytes(UTF_8);
    assertThatThrownBy(() -> read(broken, MeshOptions.AS_GIVEN))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("a mesh.msh", message);
  }

  @ParameterizedTest
  @MethodSource("savings")
  void refusesAFileThatIsCutShort(String saving) throws IOException {
    byte[] whole = strip(saving);
    int needed = new String(whole, US_ASCII).indexOf("$EndElements") + "$EndElements".length();
    for (int length = 0; length < needed; length += 7) {
      byte[] cut = Arrays.copyOf(whole, length);
      assertThatThrownBy(() -> read(cut, MeshOptions.AS_GIVEN)).isInstanceOf(InputException.class);
    }
  }

  @ParameterizedTest
  @MethodSource("savings")
  void damageGivesAMeshOrAMessage(String saving) throws IOException {
    Random random = new Random(saving.hashCode());
    for (int trial = 0; trial < Integer.getInteger("trials", 150); trial++) {
      byte[] damaged = strip(saving);
      damaged[random.nextInt(damaged.length)] =
          (byte) (trial % 2 == 0 ? random.nextInt() : '0' + random.nextInt(10));
      try {
        assertThat(
                MeshDescription.of(read(damaged, new MeshOptions(1, Optional.empty()))).measure())
            .isPositive();
      } catch (InputException e) {
        assertThat(e).hasMessageContaining("a mesh.msh");
      }
    }
  }

  @Test
  void namesGroupsWithNegativeOrLargeNumbers() throws IOException {
    String text = text("4.1");
    String negative = text.replace("1 2 \"lower wall\"", "1 -2 \"lower wall\"");
    String large = text.replace("2 7 \"all\"", "2 2000000000 \"all\"");
    for (String changed : List.of(negative, large)) {
      assertThat(changed).isNotEqualTo(text);
      assertIsTheStrip(changed.getBytes(UTF_8));
    }
  }

  @Test
  void takesSectionsThatAreRepeated() throws IOException {
    String interval =
"""
$Entities
0 1 0 0
N 0 0 0 9 0 0 1 N 0
$EndEntities
$Nodes
1 1 N N
1 N 0 1
N
N 0 0
$EndNodes
$Elements
1 1 N N
1 N 1 1
N 1 N
$EndElements
""";
    String start =
        "$MeshFormat\n4.1 0 8\n$EndMeshFormat\n$Nodes\n1 1 1 1\n0 1 0 1\n1\n2.5 0 0\n$EndNodes\n";
    String text = start + interval.replaceAll("\\bN\\b", "2") + interval.replaceAll("\\bN\\b", "3");
    Mesh mesh = read(text.getBytes(UTF_8), MeshOptions.AS_GIVEN);
    assertThat(new int[] {mesh.material(0), mesh.material(1)}).containsExactlyInAnyOrder(2, 3);
  }
}
