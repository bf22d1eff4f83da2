package org.bernfem.meshes.internal.gmsh;

import java.io.IOException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.bernfem.api.InputException;
import org.bernfem.api.mesh.MeshBuilder;
import org.jspecify.annotations.Nullable;

/** Walks through the sections of a Gmsh file. A count in the file only ever bounds a loop. */
final class MshReader {
  /** The dimension, which format 2.0 lacks, the number, whose sign is dropped, and the name. */
  private static final Pattern PHYSICAL_NAME =
      Pattern.compile("(?:([0-3])\\s+)?-?(\\d{1,10})\\s+\"?(.*?)\"?", Pattern.DOTALL);

  private final MshInput input;
  private final MshContent content;
  private @Nullable MshLayout layout;

  MshReader(MshInput input, MeshBuilder mesh) {
    this.input = input;
    content = new MshContent(input, mesh);
  }

  void read() throws IOException {
    for (String line = input.nextLine(); !line.isEmpty(); line = input.nextLine()) {
      // As in Gmsh, text between sections is a comment.
      if (line.startsWith("$")) {
        section(line.substring(1));
      }
    }
    if (layout == null) {
      throw new InputException(
          input.name()
              + ": the file is empty or no Gmsh mesh, as it has no line $MeshFormat. Other programs, such as"
              + " Fluent, also name their files .msh; save the mesh from Gmsh in format 4.1 or 2.2");
    }
    layout.finish();
    content.finish();
  }

  private void section(String name) throws IOException {
    input.setPacked(true);
    switch (name) {
      case "MeshFormat" -> layout = readFormat();
      case "PhysicalNames" -> readNames();
      case "Entities", "PartitionedEntities" -> {
        if (!layout().readEntities(name.equals("PartitionedEntities"))) {
          input.skipPast("$End" + name);
          return;
        }
      }
      case "Nodes" -> layout().readNodes(false);
      case "ParametricNodes" -> layout().readNodes(true);
      case "Elements" -> layout().readElements();
      case "Periodic" -> layout().readPeriodic();
      case "NOD", "NOE" -> throw unsupported("1");
      default -> {
        if (name.startsWith("End")) {
          throw input.fault("$" + name + " ends a section that never began");
        }
        input.skipPast("$End" + name);
        return;
      }
    }
    if (!input.nextLine().equals("$End" + name)) {
      throw input.unexpected("$End" + name + ", after as many entries as the section announces");
    }
  }

  private MshLayout layout() {
    if (layout == null) {
      throw input.fault("$MeshFormat must come before this section");
    }
    return layout;
  }

  private MshLayout readFormat() throws IOException {
    Matcher header = Pattern.compile("(\\d[\\d.]*)\\s+([01])\\s+(\\d+)").matcher(input.nextLine());
    if (!header.matches()) {
      throw input.unexpected(
          "the version, 0 for text or 1 for binary, and the data size, as in '4.1 0 8'");
    }
    MshLayout versioned =
        switch (header.group(1).replaceFirst("(\\.\\d*?)0*$", "$1").replaceFirst("\\.$", "")) {
          case "2", "2.1", "2.2" -> new MshLayout2(input, content);
          case "4" -> new MshLayout4(input, content, true);
          case "4.1" -> new MshLayout4(input, content, false);
          default -> throw unsupported(header.group(1));
        };
    if (header.group(2).equals("1")) {
      if (!header.group(3).matches("[48]")) {
        throw input.fault("the data size is " + header.group(3) + ", but must be 4 or 8");
      }
      if (versioned instanceof MshLayout2 && header.group(3).equals("4")) {
        throw input.fault(
            "the data size is 4, but format 2 is defined for numbers of 8 bytes only");
      }
      input.startBinaryFile(Integer.parseInt(header.group(3)));
    }
    return versioned;
  }

  private InputException unsupported(String version) {
    return input.fault(
        "Gmsh's format " + version + " is not supported; save the mesh in format 4.1, 4.0 or 2.2");
  }

  private void readNames() throws IOException {
    for (long left = input.countLine("the number of names"); left > 0; left--) {
      Matcher entry = PHYSICAL_NAME.matcher(input.nextLine());
      if (!entry.matches() || Long.parseLong(entry.group(2)) > Integer.MAX_VALUE) {
        throw input.unexpected("a group's dimension, number and name, as in 1 7 \"inlet\"");
      }
      for (int dimension = 0; dimension <= 3; dimension++) {
        if (entry.group(1) == null || Integer.parseInt(entry.group(1)) == dimension) {
          content.nameGroup(dimension, Integer.parseInt(entry.group(2)), entry.group(3));
        }
      }
    }
  }
}
