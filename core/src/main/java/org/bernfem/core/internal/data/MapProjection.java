package org.bernfem.core.internal.data;

import com.google.common.reflect.Reflection;
import java.lang.reflect.InvocationTargetException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ToIntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bernfem.api.InputException;
import org.bernfem.api.Warnings;
import org.bernfem.api.data.Extent;
import org.bernfem.api.equation.Place;
import org.bernfem.api.formula.Evaluator;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.mesh.MeshBuilder;
import org.bernfem.api.mesh.MeshSource;
import org.bernfem.core.internal.mesh.geometry.Vectors;
import org.bernfem.core.internal.words.Words;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.QRDecomposition;
import org.hipparchus.linear.RealMatrix;
import org.locationtech.proj4j.CRSFactory;
import org.locationtech.proj4j.CoordinateReferenceSystem;
import org.locationtech.proj4j.Proj4jException;
import org.locationtech.proj4j.ProjCoordinate;

/** Takes a mesh from longitude and latitude to metres. */
public final class MapProjection {
  private static final String CHOICES =
      "\"auto\", \"utm\", \"mercator\", \"equirectangular\", a code such as \"EPSG:32633\", or a definition that starts with \"+proj=\"";

  /**
   * The formulas for longitude and latitude miss by no more than this share of the mesh's extent.
   */
  private static final double TOLERANCE = 1e-7;

  private static final int HIGHEST_DEGREE = 14;
  private static final int SAMPLES = 2 * HIGHEST_DEGREE;
  private static final double METRES_OF_A_DEGREE = Math.toRadians(6_371_000);
  private static final double DOUBTFUL_DISTORTION = 0.03;

  private final MeshSource source;
  private final List<Extent.Span> spans;
  private final UnaryOperator<double[]> projection;

  /** Reads the source once for its extent. */
  public MapProjection(String name, MeshSource source, Warnings warnings) {
    this.source = source;
    List<DoubleSummaryStatistics> ranges =
        List.of(new DoubleSummaryStatistics(), new DoubleSummaryStatistics());
    source.fill(
        builder(
            Optional.empty(),
            position -> {
              IntStream.range(0, 2)
                  .forEach(
                      axis ->
                          ranges
                              .get(axis)
                              .accept(position.length > 1 ? position[axis] : Double.NaN));
              return (int) ranges.get(0).getCount() - 1;
            }));
    spans = ranges.stream().map(range -> new Extent.Span(range.getMin(), range.getMax())).toList();
    if (!(spans.get(0).low() >= -360
        && spans.get(0).high() <= 360
        && spans.get(1).low() >= -90
        && spans.get(1).high() <= 90)) {
      throw new InputException(
          "'projection' needs a 2D mesh in longitude and latitude, but x reaches from %s to %s, and y from %s to %s"
              .formatted(
                  spans.get(0).low(),
                  spans.get(0).high(),
                  spans.get(1).low(),
                  spans.get(1).high()));
    }
    projection = named(name.strip(), wrapped(at(0, 0.5)), at(1, 0.5));
    double distortion =
        IntStream.range(0, 18)
            .mapToDouble(
                k ->
                    Math.abs(
                        scale(new double[] {at(0, k % 3 * 0.5), at(1, k / 3 % 3 * 0.5)}, k / 9)
                            - 1))
            .max()
            .orElseThrow();
    if (distortion > DOUBTFUL_DISTORTION) {
      warnings.add(
          String.format(
              Locale.ROOT,
              "The projection '%s' changes lengths on this mesh by up to %.0f%%, and so the times that waves take",
              name,
              100 * distortion));
    }
  }

  /** A length on the map over that on the globe, toward the east or the north. */
  private double scale(double[] degrees, int axis) {
    double step = 1e-4;
    double[] beside = degrees.clone();
    beside[axis] -= Math.copySign(step, degrees[axis] - at(axis, 0.5));
    return Vectors.distance(toMetres(degrees), toMetres(beside))
        / (step * METRES_OF_A_DEGREE * (axis == 0 ? Math.cos(Math.toRadians(degrees[1])) : 1));
  }

  private double at(int axis, double share) {
    return spans.get(axis).low() + share * spans.get(axis).length();
  }

  private static double wrapped(double longitude) {
    return Math.IEEEremainder(longitude, 360);
  }

  private static UnaryOperator<double[]> named(String name, double longitude, double latitude) {
    if (name.matches("(?i)equirectangular|cpp")) {
      return at ->
          new double[] {
            METRES_OF_A_DEGREE * wrapped(at[0] - longitude) * Math.cos(Math.toRadians(latitude)),
            METRES_OF_A_DEGREE * at[1]
          };
    }
    String definition =
        switch (name.toLowerCase(Locale.ROOT)) {
          case "auto", "local", "stereographic" ->
              "+proj=sterea +lon_0=%s +lat_0=%s +datum=WGS84".formatted(longitude, latitude);
          case "utm" ->
              "+proj=utm +zone=%s%s +datum=WGS84"
                  .formatted(
                      (int) Math.min(60, (longitude + 186) / 6), latitude < 0 ? " +south" : "");
          case "mercator" ->
              "+proj=merc +lon_0=%s +k_0=%s +R=6371000"
                  .formatted(longitude, Math.cos(Math.toRadians(latitude)));
          default -> name;
        };
    try {
      CRSFactory known = new CRSFactory();
      CoordinateReferenceSystem system =
          definition.startsWith("+")
              ? known.createFromParameters(name, definition)
              : known.createFromName(definition.toUpperCase(Locale.ROOT));
      if (system.isGeographic() || system.getProjection().getFromMetres() != 1) {
        throw new InputException(
            "'projection' must give metres, which '" + name + "' does not; take " + CHOICES);
      }
      return at -> {
        ProjCoordinate metres =
            system
                .getProjection()
                .project(new ProjCoordinate(wrapped(at[0]), at[1]), new ProjCoordinate());
        return new double[] {metres.x, metres.y};
      };
    } catch (Proj4jException | IllegalStateException | NumberFormatException unknown) {
      throw new InputException("unknown projection '" + name + "'; take " + CHOICES, unknown);
    }
  }

  /** Passes all on to a builder, if there is one, but for the nodes. */
  private static MeshBuilder builder(Optional<MeshBuilder> target, ToIntFunction<double[]> nodes) {
    return Reflection.newProxy(
        MeshBuilder.class,
        (proxy, method, arguments) -> {
          try {
            return switch (method.getName()) {
              case "addNode" -> nodes.applyAsInt((double[]) arguments[0]);
              case "takesDegrees" -> true;
              default -> target.isPresent() ? method.invoke(target.get(), arguments) : null;
            };
          } catch (InvocationTargetException refusal) {
            throw Objects.requireNonNull(refusal.getCause());
          }
        });
  }

  /** The source in metres. */
  public MeshSource projected() {
    return new MeshSource() {
      @Override
      public String name() {
        return source.name();
      }

      @Override
      public void fill(MeshBuilder mesh) {
        source.fill(builder(Optional.of(mesh), position -> mesh.addNode(toMetres(position))));
      }
    };
  }

  public double[] toMetres(double[] degrees) {
    try {
      return projection.apply(degrees);
    } catch (Proj4jException outside) {
      throw new InputException(
          "the projection cannot take the point " + Words.point(degrees), outside);
    }
  }

  /** Whether two numbers are a longitude and a latitude in the mesh's range. */
  public boolean holds(double[] point) {
    return IntStream.range(0, 2)
        .allMatch(axis -> Math.abs(point[axis] - at(axis, 0.5)) <= 0.6 * spans.get(axis).length());
  }

  /** Longitude and latitude as polynomials in x and y, which any device evaluates quickly. */
  public Extent.Frame frame() {
    double[][] degrees = new double[SAMPLES * SAMPLES][];
    Arrays.setAll(
        degrees, k -> new double[] {at(0, chebyshev(k % SAMPLES)), at(1, chebyshev(k / SAMPLES))});
    double[][] metres = Stream.of(degrees).map(this::toMetres).toArray(double[][]::new);
    double[] centre = Vectors.mean(metres);
    Vec scaled =
        Vec.of(
            2,
            axis ->
                Expr.symbol(Place.SYMBOLS.get(axis))
                    .minus(centre[axis])
                    .times(
                        1
                            / Stream.of(metres)
                                .mapToDouble(own -> Math.abs(own[axis] - centre[axis]))
                                .max()
                                .orElseThrow()));
    RealMatrix wanted = MatrixUtils.createRealMatrix(degrees);
    List<Expr> powers = new ArrayList<>(List.of(Expr.ONE));
    for (int degree = 1; degree <= HIGHEST_DEGREE; degree++) {
      List<Expr> highest = List.copyOf(powers.subList(powers.size() - degree, powers.size()));
      highest.forEach(power -> powers.add(power.times(scaled.get(0))));
      powers.add(highest.get(degree - 1).times(scaled.get(1)));
      Evaluator basis = new Evaluator(Place.SYMBOLS.subList(0, 2), Vec.of(powers));
      RealMatrix values =
          MatrixUtils.createRealMatrix(Stream.of(metres).map(basis::at).toArray(double[][]::new));
      RealMatrix fit = new QRDecomposition(values).getSolver().solve(wanted);
      if (values.multiply(fit).subtract(wanted).getNormInfty()
          <= (degree < HIGHEST_DEGREE ? TOLERANCE : 1e-3)
              * Math.max(spans.get(0).length(), spans.get(1).length())) {
        return new Extent.Frame(
            Vec.of(2, axis -> Vec.constant(fit.getColumn(axis)).dot(Vec.of(powers))),
            spans,
            METRES_OF_A_DEGREE,
            this::toMetres);
      }
    }
    throw new InputException(
        "the mesh covers too much of the globe, or a pole, for this projection");
  }

  private static double chebyshev(int k) {
    return (1 - Math.cos(Math.PI * k / (SAMPLES - 1))) / 2;
  }
}
