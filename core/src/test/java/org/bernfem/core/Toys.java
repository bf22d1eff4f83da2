package org.bernfem.core;

import java.io.IOException;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bernfem.api.InputException;
import org.bernfem.api.element.Element;
import org.bernfem.api.element.Quadrature;
import org.bernfem.api.equation.BoundaryCondition;
import org.bernfem.api.equation.Equation;
import org.bernfem.api.equation.GivenValues;
import org.bernfem.api.equation.HasDerivedVariables;
import org.bernfem.api.equation.Quantity;
import org.bernfem.api.equation.State;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Formula;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.linear.LinearMap;
import org.bernfem.api.linear.SparseMatrix;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.api.mesh.MeshBuilder;
import org.bernfem.api.mesh.MeshSource;
import org.bernfem.api.mesh.Shape;
import org.bernfem.api.output.Observer;
import org.bernfem.api.output.OutputFolder;
import org.bernfem.api.output.Snapshot;
import org.bernfem.api.plugin.Plugin;
import org.bernfem.api.plugin.Registry;
import org.bernfem.api.plugin.Setting;
import org.bernfem.api.time.Stages;
import org.bernfem.api.time.TimeIntegrator;

/** Small plugins that make an ordinary differential equation in each cell of a line. */
final class Toys implements Plugin {
  /** Four cells on (0, 2), and u' = -u. */
  static final String CASE =
      """
      [mesh]
      type = "line"
      [equation]
      type = "reaction"
      rate = "-u"
      [time]
      end = 1
      [initial]
      u = 1
      [boundary.default]
      type = "open"
      """;

  static Simulation simulation(String text, String... assignments) {
    Simulation simulation = Simulation.fromText(text).plugin(new Toys()).threads(1);
    Stream.of(assignments).forEach(simulation::set);
    return simulation;
  }

  static Simulation with(String... assignments) {
    return simulation(CASE, assignments);
  }

  @Override
  public void register(Registry registry) {
    registry.add("line", Line.class, "Four cells");
    registry.add("listed", Listed.class, "Reads nothing").forFiles("line");
    registry.add("reaction", Reaction.class, "u' = rate");
    registry.add("inert", Inert.class, "No rate");
    registry.add("cellwise", CellwiseScheme.class, "One value a cell").asDefault();
    registry.add("heun", Heun.class, "Second order").asDefault();
    registry.add("open", Open.class, "Copies");
    registry.add("given", Given.class, "A state");
    registry.add("marker", Marker.class, "Writes a file");
  }

  record Line() implements MeshSource {
    @Override
    public String name() {
      return "line";
    }

    @Override
    public void fill(MeshBuilder mesh) {
      IntStream.rangeClosed(0, 4).forEach(node -> mesh.addNode(node / 2.0));
      IntStream.range(0, 4)
          .forEach(cell -> mesh.addCell(10L + cell, Shape.INTERVAL, 0, cell, cell + 1));
      mesh.addFace(new Mesh.Group(1, "left"), 0);
      mesh.addFace(new Mesh.Group(2, "right"), 4);
      mesh.addFace(new Mesh.Group(3, "far end"), 4);
    }
  }

  record Listed(Listed.Settings settings) implements MeshSource {
    record Settings(@Setting(help = "The file.") Path file) {}

    @Override
    public String name() {
      return settings.file().toString();
    }

    @Override
    public void fill(MeshBuilder mesh) {
      if (!Files.exists(settings.file())) {
        throw new InputException(name() + ": no such file");
      }
      new Line().fill(mesh);
    }
  }

  interface HasRate extends Equation {
    Expr rate();
  }

  static final class Reaction implements HasRate, HasDerivedVariables {
    private record Settings(@Setting(help = "The rate.") Formula rate) {}

    private final Expr rate;

    Reaction(Reaction.Settings settings) {
      rate = settings.rate().expression(variables());
    }

    @Override
    public List<String> variables() {
      return List.of("u");
    }

    @Override
    public Expr rate() {
      return rate;
    }

    @Override
    public List<Quantity> derived(State state) {
      return List.of(new Quantity("square", state.get(0).squared()));
    }

    @Override
    public Vec fromGiven(GivenValues given) {
      return Vec.of(given.has("square") ? given.get("square").sqrt() : given.get("u"));
    }
  }

  record Inert() implements Equation {
    @Override
    public List<String> variables() {
      return List.of("u");
    }
  }

  record Heun(Heun.Settings settings) implements TimeIntegrator {
    record Settings(@Setting(help = "What it claims.", byDefault = "true") boolean ssp) {}

    @Override
    public int order() {
      return 2;
    }

    @Override
    public boolean isSsp() {
      return settings.ssp();
    }

    @Override
    public double stabilityLimit() {
      return 2;
    }

    @Override
    public void step(Stages stages, double time, double step) {
      stages.stage(time, START, 1, step, START, 0, 5);
      stages.stage(time + step, 5, 1, step, RESULT, 0, RESULT);
      stages.combine(START, 0.5, RESULT, 0.5, RESULT);
    }
  }

  record Open() implements BoundaryCondition {
    @Override
    public Vec outerValues(State inner, Vec normal) {
      return inner.values();
    }
  }

  static final class Given implements BoundaryCondition {
    record Settings(@Setting(help = "The state.") GivenValues values) {}

    private final Vec values;

    Given(Given.Settings settings, Equation equation) {
      values = settings.values().toVariables(equation);
    }

    @Override
    public Vec outerValues(State inner, Vec normal) {
      return values;
    }
  }

  record Marker(Marker.Settings settings, OutputFolder folder) implements Observer {
    record Settings(@Setting(help = "The file's name.", byDefault = "marker.txt") String file) {}

    @Override
    public void finish(Snapshot snapshot) throws IOException {
      Files.writeString(folder.result(settings.file()), "t = " + snapshot.time());
    }
  }

  /** The constants on an interval, with the two-point Gauss rule. */
  static Element constantElement() {
    Quadrature gauss =
        stub(
            Quadrature.class,
            Map.of(
                "size", arguments -> 2,
                "weight", arguments -> 0.5,
                "point",
                    arguments -> new double[] {0.5 + ((int) arguments[0] - 0.5) / Math.sqrt(3)},
                "evaluation",
                    arguments -> LinearMap.of(SparseMatrix.of(new double[][] {{1}, {1}}))));
    return stub(
        Element.class,
        Map.of(
            "shape",
            arguments -> Shape.INTERVAL,
            "degree",
            arguments -> 0,
            "size",
            arguments -> 1,
            "node",
            arguments -> new double[] {0.5},
            "values",
            arguments -> new double[] {1},
            "quadrature",
            arguments -> (int) arguments[0] == 2 ? gauss : null,
            "hashCode",
            arguments -> 0));
  }

  private static <T> T stub(Class<T> type, Map<String, Function<Object[], Object>> methods) {
    return type.cast(
        Proxy.newProxyInstance(
            type.getClassLoader(),
            new Class<?>[] {type},
            (self, method, arguments) -> methods.get(method.getName()).apply(arguments)));
  }
}
