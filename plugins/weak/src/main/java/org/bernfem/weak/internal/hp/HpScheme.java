package org.bernfem.weak.internal.hp;

import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.bernfem.api.InputException;
import org.bernfem.api.equation.HasVectorVariables;
import org.bernfem.api.equation.State;
import org.bernfem.api.form.HasComplexAmplitudes;
import org.bernfem.api.form.HasInertia;
import org.bernfem.api.form.WeakCondition;
import org.bernfem.api.form.WeakForm;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.api.plugin.Cite;
import org.bernfem.api.plugin.Setting;
import org.bernfem.api.scheme.Operator;
import org.bernfem.api.scheme.Scheme;
import org.bernfem.api.solver.LinearSolver;
import org.bernfem.weak.internal.form.Form;
import org.bernfem.weak.internal.form.FormServices;
import org.bernfem.weak.internal.form.Forms;
import org.bernfem.weak.internal.form.Symbols;
import org.bernfem.weak.internal.mixed.Boundary;
import org.bernfem.weak.internal.mixed.CellTerms;
import org.bernfem.weak.internal.mixed.LinearTerms;
import org.bernfem.weak.internal.mixed.MixedSpace;
import org.bernfem.weak.internal.mixed.PatternOperator;
import org.bernfem.weak.internal.mixed.PatternSpace;
import org.bernfem.weak.internal.mixed.PatternSystem;
import org.bernfem.weak.internal.mixed.Proxy;
import org.bernfem.weak.internal.mixed.SourceProblem;
import org.bernfem.weak.internal.mixed.Turns;
import org.bernfem.weak.internal.mixed.VertexNumbers;

/** A linear steady weak form in 2D, with a degree for each cell: section 5.4.2 of Benatia et al. */
@Cite(
    "Benatia, El Kacimi, Laghrouche, El Alaoui Talibi and Trevelyan, \"Frequency domain Bernstein-Bézier finite element solver for modelling short waves in elastodynamics\"")
public record HpScheme(HpScheme.Settings settings, WeakForm equation, FormServices services)
    implements Scheme {
  record Settings(
      @Setting(
              help = "The polynomial degree: a formula, taken at each cell's centre.",
              byDefault = "4")
          Expr degree,
      @Setting(help = "Lowers that degree in materials with longer waves.", byDefault = "false")
          boolean byWavelength,
      @Setting(
              help =
                  "The quadrature points in each direction; without it, the degree plus two or three.",
              atLeast = 2,
              atMost = 80)
          Optional<Integer> points,
      @Setting(help = "The solver of the linear system.", byDefault = "condensed")
          LinearSolver solver) {}

  public HpScheme {
    PatternOperator.requireOneRank(services.ranks());
    if (services.mesh().dimension() != 2 || equation.ability(HasInertia.class).isPresent()) {
      throw new InputException(
          "the scheme 'hp' is for steady problems in 2D; take scheme = {type = 'cg', solver = 'condensed'}");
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
    List<List<Integer>> vectors =
        equation
            .ability(HasVectorVariables.class)
            .map(HasVectorVariables::vectors)
            .orElse(List.of());
    if (vectors.isEmpty()) {
      services.requireNoTurnedVectors(equation);
    }
    Mesh mesh = services.mesh();
    Symbols symbols = new Symbols(equation.unknowns(), mesh.dimension());
    Form form = new Forms(equation, symbols, services.boundaries()).steady();
    VertexNumbers vertices = new VertexNumbers(mesh);
    CellDegrees degrees = new CellDegrees(mesh, settings.degree());
    if (settings.byWavelength()) {
      Optional<HasComplexAmplitudes> waves = equation.ability(HasComplexAmplitudes.class);
      if (waves.isEmpty()) {
        throw new InputException("'by_wavelength' needs an equation with waves of one frequency");
      }
      degrees.lowerByWavelength(waves.get(), vertices);
    }
    Forms.requirePoints(settings.points(), degrees.highest());
    requireUniqueConstants(symbols, form);
    PatternSpace scalars =
        PatternSpace.of(
            mesh, Proxy.GRADIENT, RaisedEdges.bases(mesh, services.elements(), degrees, vertices));
    CellTerms cells =
        new CellTerms(
            new MixedSpace(
                Collections.nCopies(symbols.width(), scalars), Turns.of(scalars, vectors)),
            new LinearTerms(symbols.jet(), form.inCells()),
            settings.points());
    PatternSystem system =
        new PatternSystem(
            cells, services, condition -> boundary((WeakCondition) condition, symbols, form));
    return new SourceProblem(system, equation, services, settings.solver());
  }

  private void requireUniqueConstants(Symbols symbols, Form form) {
    for (int unknown = 0; unknown < symbols.width(); unknown++) {
      int own = unknown;
      String name = symbols.unknowns().get(own);
      if (form.parts().noneMatch(terms -> terms.symbols().contains(name))
          && form.onFaces().keySet().stream()
              .noneMatch(
                  condition -> condition.fixedValue(own, symbols.state().place()).isPresent())) {
        throw new InputException(
            "nothing fixes the constant in '"
                + name
                + "'; add a dirichlet boundary, or take the scheme 'cg'");
      }
    }
  }

  private static Boundary boundary(WeakCondition condition, Symbols symbols, Form form) {
    State state = symbols.state();
    List<Optional<Expr>> fixed =
        IntStream.range(0, symbols.width())
            .mapToObj(k -> condition.fixedValue(k, state.place()))
            .toList();
    Vec mismatch =
        Vec.of(fixed.size(), k -> fixed.get(k).map(state.get(k)::minus).orElse(Expr.ZERO));
    return new Boundary(
        new LinearTerms(symbols.jet(), Objects.requireNonNull(form.onFaces().get(condition))),
        IntStream.range(0, fixed.size()).filter(k -> fixed.get(k).isPresent()).boxed().toList(),
        new LinearTerms(symbols.jet(), symbols.valueTerms(mismatch)));
  }
}
