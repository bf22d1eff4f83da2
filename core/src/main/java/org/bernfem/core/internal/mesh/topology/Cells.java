package org.bernfem.core.internal.mesh.topology;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.bernfem.api.mesh.Shape;
import org.bernfem.core.internal.mesh.geometry.Bulge;
import org.bernfem.core.internal.mesh.geometry.HilbertCurve;
import org.bernfem.core.internal.mesh.geometry.PolynomialMap;
import org.bernfem.core.internal.mesh.geometry.Vectors;
import org.jspecify.annotations.Nullable;

/** The cells of a mesh and the positions of their vertices, with no notion of neighbours. */
public final class Cells {
  private final int dimension;
  private final double[] coordinates;
  private final List<Shape> shapes;
  private final int[] starts;
  private final int[] vertices;
  private final long[] labels;
  private final int[] materials;
  private final List<@Nullable Bulge> bulges;

  private Cells(int dimension, double[] coordinates, Builder builder) {
    this.dimension = dimension;
    this.coordinates = coordinates;
    shapes = builder.shapes;
    bulges = builder.bulges;
    vertices = builder.vertices.build().toArray();
    labels = builder.labels.build().toArray();
    materials = builder.materials.build().toArray();
    starts = new int[shapes.size() + 1];
    for (int cell = 0; cell < shapes.size(); cell++) {
      starts[cell + 1] = starts[cell] + shapes.get(cell).vertexCount();
    }
  }

  public int dimension() {
    return dimension;
  }

  public int count() {
    return labels.length;
  }

  public int nodeCount() {
    return coordinates.length / dimension;
  }

  public Shape shape(int cell) {
    return shapes.get(cell);
  }

  public long label(int cell) {
    return labels[cell];
  }

  public int material(int cell) {
    return materials[cell];
  }

  public @Nullable Bulge bulge(int cell) {
    return bulges.get(cell);
  }

  public int vertex(int cell, int corner) {
    return vertices[starts[cell] + corner];
  }

  public int[] vertices(int cell) {
    return Arrays.copyOfRange(vertices, starts[cell], starts[cell + 1]);
  }

  public double[] position(int node) {
    return Arrays.copyOfRange(coordinates, dimension * node, dimension * (node + 1));
  }

  public double[][] positions(int[] nodes) {
    double[][] positions = new double[nodes.length][];
    Arrays.setAll(positions, k -> position(nodes[k]));
    return positions;
  }

  /** Moves a vertex. Curved cells follow it, and stay joined. */
  public void move(int node, double[] position) {
    System.arraycopy(position, 0, coordinates, dimension * node, dimension);
  }

  public void bend(int cell, Bulge bulge) {
    bulges.set(cell, bulge);
  }

  public PolynomialMap map(int cell) {
    return new PolynomialMap(shape(cell), positions(vertices(cell)), bulge(cell));
  }

  /** The same cells along a space-filling curve. */
  public Cells alongCurve() {
    int[] order =
        HilbertCurve.order(dimension, count(), cell -> Vectors.mean(positions(vertices(cell))));
    return inOrder(Arrays.stream(order), coordinates);
  }

  /** Cells that later changes to these leave alone. */
  public Cells copy() {
    return inOrder(IntStream.range(0, count()), coordinates.clone());
  }

  private Cells inOrder(IntStream order, double[] positions) {
    Builder ordered = new Builder();
    order.forEach(
        cell -> ordered.add(label(cell), shape(cell), material(cell), vertices(cell), bulge(cell)));
    return ordered.build(dimension, positions);
  }

  /** Gives straight tetrahedra ascending vertices, so that two list a shared triangle alike. */
  public void sortTetrahedra() {
    for (int cell = 0; cell < count(); cell++) {
      if (shape(cell) == Shape.TETRAHEDRON && bulge(cell) == null) {
        Arrays.sort(vertices, starts[cell], starts[cell + 1]);
      }
    }
  }

  /** Some of the cells, with their own nodes only. Nodes keep their order. */
  Cells select(int[] kept) {
    BitSet used = new BitSet();
    for (int cell : kept) {
      Arrays.stream(vertices(cell)).forEach(used::set);
    }
    int[] nodes = used.stream().toArray();
    int[] numbers = new int[nodeCount()];
    double[] positions = new double[dimension * nodes.length];
    for (int node = 0; node < nodes.length; node++) {
      numbers[nodes[node]] = node;
      System.arraycopy(
          coordinates, dimension * nodes[node], positions, dimension * node, dimension);
    }
    Builder selected = new Builder();
    for (int cell : kept) {
      int[] corners = vertices(cell);
      Arrays.setAll(corners, k -> numbers[corners[k]]);
      selected.add(label(cell), shape(cell), material(cell), corners, bulge(cell));
    }
    return selected.build(dimension, positions);
  }

  /** Collects cells, once. */
  public static final class Builder {
    private final List<Shape> shapes = new ArrayList<>();
    private final IntStream.Builder vertices = IntStream.builder();
    private final LongStream.Builder labels = LongStream.builder();
    private final IntStream.Builder materials = IntStream.builder();
    private final List<@Nullable Bulge> bulges = new ArrayList<>();

    public void add(long label, Shape shape, int material, int[] corners, @Nullable Bulge bulge) {
      labels.add(label);
      shapes.add(shape);
      materials.add(material);
      bulges.add(bulge);
      for (int corner : corners) {
        vertices.add(corner);
      }
    }

    public Cells build(int dimension, double[] coordinates) {
      return new Cells(dimension, coordinates, this);
    }
  }
}
