package org.bernfem.weak.internal.cg;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.bernfem.api.InputException;
import org.bernfem.api.element.Elements;
import org.bernfem.api.form.HasComplexAmplitudes;
import org.bernfem.api.form.WeakCondition;
import org.bernfem.api.form.WeakForm;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.api.plan.Device;
import org.bernfem.api.plugin.Cite;
import org.bernfem.api.plugin.Setting;
import org.bernfem.api.scheme.Scheme;
import org.bernfem.api.solver.LinearSolver;
import org.bernfem.space.internal.continuous.ContinuousSpace;
import org.bernfem.weak.internal.form.BoundaryFace;
import org.bernfem.weak.internal.form.Domain;
import org.bernfem.weak.internal.form.FormServices;
import org.bernfem.weak.internal.form.Forms;
import org.bernfem.weak.internal.form.Symbols;

/** The scheme {@code cg}: its settings, and the operator that they describe. */
@Cite(
    "Andriamaro, \"Bernstein-Bézier Techniques and Optimal Algorithms in Finite Element Analysis\"")
public record CgScheme(
    CgScheme.Settings settings, WeakForm equation, FormServices services, Device device)
    implements Scheme {
  /** Beyond this, the Bernstein basis is too ill-conditioned for double precision. */
  public static final int MAX_DEGREE = 30;

  /** The keys of {@code [scheme]}. */
  public record Settings(
      @Setting(help = "The polynomial degree.", byDefault = "2", atLeast = 1, atMost = MAX_DEGREE)
          int degree,
      @Setting(
              help =
                  "A degree for each unknown, in place of 'degree', such as [2, 2, 1] for Taylor and Hood's flow. Unequal ones are solved directly.",
              atLeast = 1,
              atMost = MAX_DEGREE)
          Optional<List<Integer>> degrees,
      @Setting(
              help = "The quadrature points in each direction; without it, the degree plus two.",
              atLeast = 2,
              atMost = 80)
          Optional<Integer> points,
      @Setting(help = "The solver of linear systems.") LinearSolver solver,
      @Setting(
              help = "The relative residual, or relative change, at which Newton's method stops.",
              byDefault = "1e-10",
              above = 0,
              atMost = 1)
          double newtonTolerance,
      @Setting(help = "The most steps of Newton's method.", byDefault = "50", atLeast = 1)
          int newtonSteps,
      @Setting(
              help =
                  "Where no boundary fixes an unknown, the share of its data that may fail to cancel.",
              byDefault = "1e-4",
              atLeast = 0)
          double imbalance) {}

  public CgScheme {
    Forms.requireWeak(services.boundaries());
    if (settings.degrees().filter(own -> own.size() != equation.unknowns().size()).isPresent()) {
      throw new InputException(
          "'degrees' needs one entry for each of the unknowns "
              + String.join(", ", equation.unknowns()));
    }
    Forms.requirePoints(
        settings.points(), settings.degrees().map(Collections::max).orElse(settings.degree()));
  }

  @Override
  public boolean findsSteadyStates() {
    return true;
  }

  @Override
  public boolean fixesInnerValues() {
    return true;
  }

  @Override
  public boolean followsTime() {
    return equation.ability(HasComplexAmplitudes.class).isEmpty();
  }

  @Override
  public GalerkinOperator operator() {
    services.requireNoTurnedVectors(equation);
    Mesh mesh = services.mesh();
    Elements elements = services.elements();
    Symbols symbols = new Symbols(equation.unknowns(), mesh.dimension());
    Forms forms = new Forms(equation, symbols, services.boundaries());
    List<Integer> degrees =
        settings.degrees().orElse(Collections.nCopies(symbols.width(), settings.degree()));
    ContinuousSpace space =
        ContinuousSpace.of(
            mesh, elements, Collections.max(degrees), device, services.workers(), services.ranks());
    List<BoundaryFace> faces = services.boundaryFaces();
    int points = settings.points().orElse(space.degree() + 2);
    Domain domain = Domain.of(space, elements, symbols, faces, points);
    FixedValues fixed =
        new FixedValues(
            domain,
            Stream.concat(
                    forms.conditions().stream(),
                    services.boundaries().allInside().stream()
                        .filter(WeakCondition.class::isInstance)
                        .map(WeakCondition.class::cast))
                .toList(),
            Stream.concat(faces.stream(), services.innerFaces().stream()).toList());
    return new GalerkinOperator(
        new Discretization(
            equation,
            domain,
            forms,
            fixed,
            new LowerDegrees(space, degrees),
            settings,
            services.log(),
            services.warnings()));
  }
}
