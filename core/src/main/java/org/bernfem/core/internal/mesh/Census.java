package org.bernfem.core.internal.mesh;

import com.google.common.io.ByteArrayDataInput;
import com.google.common.io.ByteArrayDataOutput;
import com.google.common.io.ByteStreams;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.api.mesh.Shape;
import org.bernfem.api.parallel.Ranks;
import org.bernfem.core.internal.mesh.geometry.BezierNet;
import org.bernfem.core.internal.mesh.geometry.PolynomialMap;
import org.bernfem.core.internal.mesh.partition.Portion;
import org.bernfem.core.internal.mesh.topology.Cells;
import org.bernfem.core.internal.mesh.topology.Faces;

/** What all ranks know of the whole mesh, added up from the cells that each owns. */
final class Census {
  private final Map<List<Mesh.Group>, Mesh.Patch> patches = new LinkedHashMap<>();

  /** A sum of the cells' hashes, so that it does not matter who adds which. */
  private long fingerprint;

  private Census() {}

  /** It is collective. */
  static Census take(Portion portion, Ranks ranks) {
    Census own = new Census();
    portion.owned().forEach(cell -> own.count(portion, cell));
    Census all = new Census();
    for (byte[] message : ranks.allToAll(Collections.nCopies(ranks.count(), own.write()))) {
      all.read(ByteStreams.newDataInput(message));
    }
    return all;
  }

  long fingerprint() {
    return fingerprint;
  }

  List<Mesh.Patch> patches() {
    return List.copyOf(patches.values());
  }

  private void count(Portion portion, int cell) {
    Faces faces = portion.faces();
    Cells cells = faces.cells();
    Shape shape = cells.shape(cell);
    long hash = mix(mix(portion.index(cell), shape.toString().hashCode()), cells.material(cell));
    for (double[] point : definingPoints(cells, cell)) {
      for (double coordinate : point) {
        hash = mix(hash, Double.doubleToLongBits(coordinate));
      }
    }
    for (int local = 0; local < shape.faceCount(); local++) {
      int face = faces.face(cell, local);
      if (faces.isBoundary(face)) {
        List<Double> centre = Arrays.stream(faces.centre(face)).boxed().toList();
        add(new Mesh.Patch(faces.groups(face), 1, cells.label(cell), centre));
        for (Mesh.Group group : faces.groups(face)) {
          hash = mix(mix(hash, group.number()), group.name().hashCode());
        }
      }
      hash = mix(hash, faces.isBoundary(face) ? -1 : portion.index(faces.cell(faces.across(face))));
    }
    fingerprint += hash;
  }

  private static double[][] definingPoints(Cells cells, int cell) {
    if (cells.bulge(cell) == null) {
      return cells.positions(cells.vertices(cell));
    }
    PolynomialMap map = cells.map(cell);
    BezierNet net = BezierNet.of(cells.shape(cell), map.order());
    double[][] points = new double[net.nodeCount()][];
    Arrays.setAll(points, node -> map.position(net.point(node)));
    return points;
  }

  /**
   * The finaliser of Steele, Lea and Flood, Fast Splittable Pseudorandom Number Generators (2014).
   */
  private static long mix(long hash, long value) {
    long mixed = hash * 0x9E3779B97F4A7C15L + value;
    mixed = (mixed ^ (mixed >>> 30)) * 0xBF58476D1CE4E5B9L;
    mixed = (mixed ^ (mixed >>> 27)) * 0x94D049BB133111EBL;
    return mixed ^ (mixed >>> 31);
  }

  private void add(Mesh.Patch patch) {
    Mesh.Patch first = patches.putIfAbsent(patch.groups(), patch);
    if (first != null) {
      long faces = first.faceCount() + patch.faceCount();
      patches.put(
          first.groups(),
          new Mesh.Patch(first.groups(), faces, first.firstLabel(), first.firstCentre()));
    }
  }

  private byte[] write() {
    ByteArrayDataOutput out = ByteStreams.newDataOutput();
    out.writeLong(fingerprint);
    out.writeInt(patches.size());
    for (Mesh.Patch patch : patches.values()) {
      out.writeInt(patch.groups().size());
      for (Mesh.Group group : patch.groups()) {
        byte[] name = group.name().getBytes(StandardCharsets.UTF_8);
        out.writeInt(group.number());
        out.writeInt(name.length);
        out.write(name);
      }
      out.writeInt(patch.firstCentre().size());
      for (double coordinate : patch.firstCentre()) {
        out.writeDouble(coordinate);
      }
      out.writeLong(patch.faceCount());
      out.writeLong(patch.firstLabel());
    }
    return out.toByteArray();
  }

  private void read(ByteArrayDataInput in) {
    fingerprint += in.readLong();
    for (int patchesLeft = in.readInt(); patchesLeft > 0; patchesLeft--) {
      List<Mesh.Group> groups = new ArrayList<>();
      for (int left = in.readInt(); left > 0; left--) {
        int number = in.readInt();
        byte[] name = new byte[in.readInt()];
        in.readFully(name);
        groups.add(new Mesh.Group(number, new String(name, StandardCharsets.UTF_8)));
      }
      List<Double> centre = new ArrayList<>();
      for (int left = in.readInt(); left > 0; left--) {
        centre.add(in.readDouble());
      }
      add(new Mesh.Patch(List.copyOf(groups), in.readLong(), in.readLong(), List.copyOf(centre)));
    }
  }
}
