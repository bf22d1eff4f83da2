package org.bernfem.reproduce.measure;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import org.bernfem.api.mesh.MeshBuilder;
import org.bernfem.api.mesh.MeshSource;
import org.bernfem.api.mesh.Shape;
import org.bernfem.api.plugin.Setting;
import org.bernfem.toolkit.internal.linear.Dense;

/**
 * A disc or an annulus of triangles between concentric circles, of which the k-th has 6k vertices.
 * The edges on its boundary are parabolas.
 */
record Rings(Rings.Settings settings) implements MeshSource {
  record Settings(
      @Setting(help = "The outer radius.") double radius,
      @Setting(help = "The rings up to that radius.") int rings,
      @Setting(help = "The inner rings that are left out.", byDefault = "0") int hole,
      @Setting(help = "The inner rings of the material 2.", byDefault = "0") int core) {}

  private record Vertex(int circle, int number) {}

  @Override
  public String name() {
    return "the rings";
  }

  @Override
  public void fill(MeshBuilder mesh) {
    Map<Set<Vertex>, Integer> nodes = new HashMap<>();
    BiFunction<Vertex, Vertex, Integer> between =
        (one, other) ->
            nodes.computeIfAbsent(
                Set.copyOf(List.of(one, other)), absent -> mesh.addNode(middle(one, other)));
    long label = 0;
    for (int outer = settings.hole() + 1; outer <= settings.rings(); outer++) {
      int inner = outer - 1;
      for (int i = 0, o = 0; o < 6 * outer || i < 6 * inner; ) {
        // The shorter diagonal comes next.
        boolean isOuter = (2 * o + 1) * inner <= (2 * i + 1) * outer && o < 6 * outer;
        Vertex a = vertex(inner, i);
        Vertex b = vertex(outer, o);
        Vertex c = isOuter ? vertex(outer, ++o) : vertex(inner, ++i);
        mesh.addCell(
            ++label,
            Shape.TRIANGLE,
            outer <= settings.core() ? 2 : 1,
            between.apply(a, a),
            between.apply(a, b),
            between.apply(b, b),
            between.apply(a, c),
            between.apply(b, c),
            between.apply(c, c));
      }
    }
  }

  private static Vertex vertex(int circle, int number) {
    return new Vertex(circle, number % Math.max(1, 6 * circle));
  }

  private double[] middle(Vertex one, Vertex other) {
    double[] middle = Dense.scaled(0.5, Dense.plus(position(one), 1, position(other)));
    int circle = one.circle();
    boolean isBoundary =
        circle == other.circle()
            && circle > 0
            && (circle == settings.rings() || circle == settings.hole());
    return isBoundary
        ? Dense.scaled(Dense.norm(position(one)) / Dense.norm(middle), middle)
        : middle;
  }

  private double[] position(Vertex vertex) {
    double radius = settings.radius() * vertex.circle() / settings.rings();
    double angle = Math.PI * vertex.number() / (3 * Math.max(1, vertex.circle()));
    return new double[] {radius * Math.cos(angle), radius * Math.sin(angle)};
  }
}
