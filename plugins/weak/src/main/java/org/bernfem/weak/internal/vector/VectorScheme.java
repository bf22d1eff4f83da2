package org.bernfem.weak.internal.vector;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bernfem.api.InputException;
import org.bernfem.api.element.FormFamily;
import org.bernfem.api.equation.Equation;
import org.bernfem.api.form.HasModes;
import org.bernfem.api.form.VectorCondition;
import org.bernfem.api.form.VectorForm;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.api.plugin.Cite;
import org.bernfem.api.plugin.Setting;
import org.bernfem.api.scheme.Operator;
import org.bernfem.api.scheme.Scheme;
import org.bernfem.api.solver.Eigensolver;
import org.bernfem.api.solver.LinearSolver;
import org.bernfem.toolkit.internal.linear.Dense;
import org.bernfem.weak.internal.form.FormServices;
import org.bernfem.weak.internal.form.Forms;
import org.bernfem.weak.internal.mixed.CellTerms;
import org.bernfem.weak.internal.mixed.LinearTerms;
import org.bernfem.weak.internal.mixed.MixedSpace;
import org.bernfem.weak.internal.mixed.PatternOperator;
import org.bernfem.weak.internal.mixed.PatternSystem;
import org.bernfem.weak.internal.mixed.Proxy;
import org.bernfem.weak.internal.mixed.SourceProblem;

/** The schemes for a {@link VectorForm}, on the elements of the de Rham complex. */
public abstract class VectorScheme implements Scheme {
  record Settings(
      @Setting(
              help = "The polynomial degree; 1 is the lowest order.",
              byDefault = "2",
              atLeast = 1,
              atMost = 30)
          int degree,
      @Setting(
              help =
                  "The family of elements; by default 'first-kind', and for hcurl 'enhanced' on boxes that are not affine.",
              defaultFrom = DefaultFamily.class)
          FormFamily element,
      @Setting(
              help =
                  "The quadrature points in each direction; without it, the degree plus two or three.",
              atLeast = 2,
              atMost = 80)
          Optional<Integer> points,
      @Setting(help = "The solver of a problem with a source.", byDefault = "direct")
          LinearSolver solver,
      @Setting(help = "The solver of a problem with modes.") Eigensolver eigensolver) {}

  /**
   * The first kind loses an order on boxes that stay distorted, so at degree 1 it does not
   * converge.
   */
  record DefaultFamily(Mesh mesh, Equation equation) implements Setting.Default {
    @Override
    public String value() {
      boolean isDistorted =
          IntStream.range(0, mesh.cellCount())
              .anyMatch(
                  cell ->
                      mesh.shape(cell).vertexCount() == 1 << mesh.dimension()
                          && !mesh.map(cell).isAffine());
      return isDistorted && equation instanceof VectorForm.OfCurl ? "enhanced" : "first-kind";
    }
  }

  /** The scheme {@code hcurl}. */
  @Cite("Kirby, \"Low-complexity finite element algorithms for the de Rham complex on simplices\"")
  public static final class OfCurl extends VectorScheme {
    OfCurl(Settings settings, VectorForm.OfCurl equation, FormServices services) {
      super(settings, Proxy.CURL, equation, services);
    }
  }

  /** The scheme {@code hdiv}. */
  @Cite("Kirby, \"Low-complexity finite element algorithms for the de Rham complex on simplices\"")
  public static final class OfDivergence extends VectorScheme {
    OfDivergence(Settings settings, VectorForm.OfDivergence equation, FormServices services) {
      super(settings, Proxy.DIVERGENCE, equation, services);
    }
  }

  private final Settings settings;
  private final VectorSpaces spaces;
  private final VectorForm equation;
  private final FormServices services;

  private VectorScheme(Settings settings, Proxy proxy, VectorForm equation, FormServices services) {
    this.settings = settings;
    this.equation = equation;
    this.services = services;
    spaces = new VectorSpaces(services.mesh(), services.elements(), proxy, settings);
    PatternOperator.requireOneRank(services.ranks());
    if (!services.boundaries().all().stream().allMatch(VectorCondition.class::isInstance)) {
      throw new InputException(
          "a boundary does not fit a vector form; take wall, dirichlet or neumann");
    }
    Forms.requirePoints(settings.points(), settings.degree());
    if (equation.ability(HasModes.class).isPresent()) {
      ModeProblem.requireWithinPrecision(spaces.mesh(), settings.degree());
    }
  }

  @Override
  public boolean findsSteadyStates() {
    return true;
  }

  @Override
  public boolean followsTime() {
    return false;
  }

  @Override
  public Operator operator() {
    Optional<HasModes> modes = equation.ability(HasModes.class);
    int dimension = spaces.mesh().dimension();
    int scalars = modes.isPresent() ? 0 : equation.variables().size() - dimension;
    VectorTerms terms = new VectorTerms(spaces.proxy(), dimension, scalars);
    MixedSpace space = spaces.withScalars(scalars);
    LinearTerms stiffness = terms.of(equation);
    List<VectorCondition> conditions =
        services.boundaries().all().stream().map(VectorCondition.class::cast).toList();
    if (modes.isEmpty()) {
      terms.requireUniqueScalars(equation, conditions);
      if (scalars == 0) {
        requireReaction(new CellTerms(space, stiffness, settings.points()));
      }
      return new SourceProblem(
          system(space, stiffness, terms), equation, services, settings.solver());
    }
    if (conditions.stream()
        .map(terms::of)
        .anyMatch(own -> own.natural().hasLoad() || own.mismatch().hasLoad())) {
      throw new InputException("the boundaries of a problem with modes take no data but zero");
    }
    LinearTerms inertia = terms.of(modes.get());
    Pencil pencil =
        new Pencil(
            system(space, stiffness, terms),
            system(space, inertia, terms),
            new Gradients(spaces, space.space(0)),
            Pencil.scale(spaces.mesh(), stiffness, inertia));
    return new ModeProblem(
        pencil, equation, spaces.elements(), settings.eigensolver(), modes.get().modeCount());
  }

  /** Where only its derivative counts, a vector is free to gain any field that has none. */
  private void requireReaction(CellTerms terms) {
    Mesh mesh = spaces.mesh();
    for (int cell = 0; cell < mesh.cellCount(); cell++) {
      if (terms.coefficients(cell).allMatch(this::ignoresAComponent)) {
        throw new InputException(
            "the reaction vanishes in cell %d, of the material %d, so the solution is not unique; a small one picks a solution"
                .formatted(mesh.label(cell), mesh.material(cell)));
      }
    }
  }

  private boolean ignoresAComponent(double[][] coefficients) {
    return Stream.of(coefficients)
        .limit(spaces.mesh().dimension())
        .anyMatch(row -> Dense.norm(row) == 0);
  }

  private PatternSystem system(MixedSpace space, LinearTerms inCells, VectorTerms terms) {
    CellTerms cells = new CellTerms(space, inCells, settings.points());
    return new PatternSystem(cells, services, condition -> terms.of((VectorCondition) condition));
  }
}
