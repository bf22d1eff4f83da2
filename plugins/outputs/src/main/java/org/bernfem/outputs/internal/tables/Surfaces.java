package org.bernfem.outputs.internal.tables;

import com.google.common.primitives.Doubles;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bernfem.api.element.Element;
import org.bernfem.api.element.Quadrature;
import org.bernfem.api.equation.Equation;
import org.bernfem.api.equation.GasLaw;
import org.bernfem.api.equation.HasAxis;
import org.bernfem.api.equation.HasDiffusion;
import org.bernfem.api.equation.HasFreeStream;
import org.bernfem.api.equation.Place;
import org.bernfem.api.equation.Quantity;
import org.bernfem.api.equation.State;
import org.bernfem.api.formula.Evaluator;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Gradients;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.api.mesh.NamedBoundary;
import org.bernfem.api.mesh.Normals;
import org.bernfem.api.output.FurtherFields;
import org.bernfem.api.output.Observer;
import org.bernfem.api.output.OutputFolder;
import org.bernfem.api.output.Snapshot;
import org.bernfem.api.parallel.Ranks;
import org.bernfem.api.plugin.Setting;
import org.bernfem.api.scheme.Boundaries;
import org.bernfem.api.scheme.DiffusiveFluxes;
import org.bernfem.api.scheme.Field;
import org.bernfem.outputs.internal.drawing.Chart;
import org.bernfem.outputs.internal.drawing.PictureFiles;
import org.bernfem.outputs.internal.drawing.Range;
import org.bernfem.outputs.internal.files.AtomicFiles;
import org.bernfem.outputs.internal.sampling.PointFields;
import org.bernfem.toolkit.internal.linear.Dense;

/** Writes the final fields on some boundaries: surface-NAME.csv, and in 2D a plot. */
public final class Surfaces implements Observer {
  private static final List<String> PLACE = List.of("x", "y", "z", "nx", "ny", "nz", "area");
  private static final String PRESSURE_COEFFICIENT = "pressure_coefficient";

  record Settings(
      @Setting(help = "The boundaries, by name or number.", byDefault = "[]")
          List<String> boundaries) {}

  private final Mesh mesh;
  private final Ranks ranks;
  private final OutputFolder folder;
  private final List<String> surfaces;
  private final FurtherFields further;
  private final PointFields fields;
  private final int width;

  private final boolean hasRings;

  /** What only a surface has, in the variables and the place. */
  private final List<Quantity> own = new ArrayList<>();

  private final Evaluator ofOwn;

  /** The variables that diffuse, by their columns' names. */
  private final Map<String, Integer> diffusing = new LinkedHashMap<>();

  Surfaces(
      Settings settings,
      Equation equation,
      Mesh mesh,
      OutputFolder folder,
      Ranks ranks,
      FurtherFields further,
      Boundaries boundaries) {
    this.mesh = mesh;
    this.ranks = ranks;
    this.folder = folder;
    surfaces =
        settings.boundaries().stream()
            .distinct()
            .map(name -> NamedBoundary.of(mesh, name).name())
            .toList();
    width = equation.variables().size();
    hasRings = equation.ability(HasAxis.class).isPresent();
    fields = new PointFields(equation, mesh.dimension(), further.shown());
    this.further = further;
    State state = State.symbolic(equation, mesh.dimension());
    equation
        .ability(GasLaw.class)
        .flatMap(
            gas ->
                boundaries.all().stream()
                    .filter(HasFreeStream.class::isInstance)
                    .map(HasFreeStream.class::cast)
                    .flatMap(stream -> stream.pressureCoefficient(gas.pressure(state)).stream())
                    .findFirst())
        .ifPresent(value -> own.add(new Quantity(PRESSURE_COEFFICIENT, value)));
    ofOwn =
        new Evaluator(State.symbols(equation), Vec.of(own.stream().map(Quantity::value).toList()));
    Vec flux =
        equation
            .ability(HasDiffusion.class)
            .map(
                law ->
                    law.diffusiveFlux(
                        state,
                        Gradients.symbolic(width, mesh.dimension()),
                        Vec.of(mesh.dimension(), axis -> Expr.symbol("normal " + axis))))
            .orElse(Vec.zero(width));
    IntStream.range(0, width)
        .filter(k -> !flux.get(k).is(0))
        .forEach(k -> diffusing.put("diffusion_of_" + equation.variables().get(k), k));
  }

  @Override
  public void finish(Snapshot snapshot) throws IOException {
    Field field = further.appending(snapshot.time()).apply(snapshot.field());
    Optional<DiffusiveFluxes> fluxes =
        surfaces.isEmpty() ? Optional.empty() : snapshot.diffusiveFluxes();
    List<String> columns =
        Stream.of(
                PLACE,
                fields.names(),
                own.stream().map(Quantity::name).toList(),
                fluxes.isPresent() ? List.copyOf(diffusing.keySet()) : List.<String>of())
            .flatMap(List::stream)
            .toList();
    for (String name : surfaces) {
      NamedBoundary surface = NamedBoundary.of(mesh, name);
      List<double[]> rows =
          Rows.gathered(
              surface.faces().stream()
                  .flatMap(face -> rows(field, fluxes, face, snapshot.time()))
                  .toList(),
              columns.size(),
              ranks);
      if (ranks.rank() == 0) {
        List<double[]> ordered = mesh.dimension() == 2 ? alongCurve(rows) : rows;
        if (hasRings) {
          ordered.forEach(row -> row[PLACE.indexOf("area")] *= 2 * Math.PI * Math.abs(row[1]));
        }
        String stem = "surface-" + surface.name();
        AtomicFiles.replace(PictureFiles.named(folder, stem, ".csv"), Csv.table(columns, ordered));
        if (mesh.dimension() == 2) {
          chart(surface.name(), columns, ordered).save(PictureFiles.named(folder, stem));
        }
      }
    }
  }

  /** A row for each of a face's Gauss points, so that a sum with the areas is an integral. */
  private Stream<double[]> rows(
      Field field, Optional<DiffusiveFluxes> fluxes, NamedBoundary.Face face, double time) {
    Element element = field.element(face.cell());
    Quadrature rule = element.face(face.index()).quadrature(element.degree() + 1);
    double[][] coefficients = field.coefficients(face.cell());
    return IntStream.range(0, rule.size())
        .mapToObj(
            point -> {
              double[] reference = element.shape().facePoint(face.index(), rule.point(point));
              double[] position = mesh.map(face.cell()).position(reference);
              double[] scaled = Normals.at(mesh, face.cell(), face.index(), reference);
              double[] normal = Dense.scaled(1 / Dense.norm(scaled), scaled);
              double[] place = Place.numbers(position, time, mesh.material(face.cell()));
              double[] values = fields.variables(coefficients, element.values(reference));
              return Doubles.concat(
                  Arrays.copyOf(position, 3),
                  Arrays.copyOf(normal, 3),
                  new double[] {rule.weight(point) * Dense.norm(scaled)},
                  fields.at(values, place),
                  ofOwn.at(Doubles.concat(Arrays.copyOf(values, width), place)),
                  fluxes
                      .map(all -> all.at(face.cell(), face.index(), rule.point(point)))
                      .map(all -> diffusing.values().stream().mapToDouble(k -> all[k]).toArray())
                      .orElse(new double[0]));
            });
  }

  /**
   * Orders the points with the mesh on their left, by adding the best fit to either end of the
   * chain.
   */
  private static List<double[]> alongCurve(List<double[]> rows) {
    List<double[]> left = new ArrayList<>(rows);
    left.sort(
        Comparator.<double[]>comparingDouble(row -> -row[0]).thenComparingDouble(row -> row[1]));
    Deque<double[]> curve = new ArrayDeque<>(List.of(left.remove(0)));
    while (!left.isEmpty()) {
      int next = 0;
      int before = 0;
      for (int k = 1; k < left.size(); k++) {
        next = gap(curve.getLast(), left.get(k)) < gap(curve.getLast(), left.get(next)) ? k : next;
        before =
            gap(left.get(k), curve.getFirst()) < gap(left.get(before), curve.getFirst())
                ? k
                : before;
      }
      if (gap(curve.getLast(), left.get(next)) <= gap(left.get(before), curve.getFirst())) {
        curve.addLast(left.remove(next));
      } else {
        curve.addFirst(left.remove(before));
      }
    }
    return List.copyOf(curve);
  }

  /**
   * The distance from one point's end to another's start, if each is a straight piece as long as
   * its area.
   */
  private static double gap(double[] from, double[] to) {
    return Math.hypot(
        to[0] - from[0] + (from[4] * from[6] + to[4] * to[6]) / 2,
        to[1] - from[1] - (from[3] * from[6] + to[3] * to[6]) / 2);
  }

  /**
   * A gas's pressure, or else the first field, over the axis along which the boundary reaches
   * further.
   */
  private static Chart chart(String name, List<String> columns, List<double[]> rows) {
    double[][] byColumn = Dense.transposed(rows.toArray(double[][]::new));
    int shown =
        Stream.of(PRESSURE_COEFFICIENT, "pressure")
            .mapToInt(columns::indexOf)
            .filter(k -> k >= 0)
            .findFirst()
            .orElse(PLACE.size());
    int axis = 2 * Range.of(byColumn[0]).length() >= Range.of(byColumn[1]).length() ? 0 : 1;
    return new Chart(columns.get(shown) + " on " + name, columns.get(axis), columns.get(shown))
        .add(name, byColumn[axis], byColumn[shown]);
  }
}
