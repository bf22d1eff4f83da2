package org.bernfem.weak.internal.cg;

import com.google.common.base.Suppliers;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.bernfem.api.InputException;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.scheme.Survey;
import org.bernfem.toolkit.internal.linear.Dense;
import org.bernfem.weak.internal.form.Form;
import org.bernfem.weak.internal.form.Forms;
import org.bernfem.weak.internal.form.Moment;
import org.bernfem.weak.internal.form.Residual;

/**
 * The solves of time stepping, on vectors of the unknowns. Each form is compiled when first used.
 */
final class TimeSolves {
  private final Discretization scheme;
  private final Supplier<FormProblem> mass;
  private final Supplier<FormProblem> steady;
  private final ByStep implicit;
  private final ByStep splitImplicit;
  private final Supplier<SpectralRadius> explicitRadius;
  private final Supplier<SpectralRadius> implicitRadius;
  private final Supplier<Boolean> convects;
  private final Supplier<Residual> splitExplicit;
  private final Supplier<SpectralRadius> radius;
  private double[] latestRate;

  TimeSolves(Discretization scheme) {
    this.scheme = scheme;
    Forms forms = scheme.forms();
    mass = problem(forms::mass, FormProblem.Unknown.STATE);
    steady = problem(forms::steady, FormProblem.Unknown.STATE);
    implicit =
        new ByStep(
            forms::implicit,
            scheme.hasInertia() ? FormProblem.Unknown.CHANGE : FormProblem.Unknown.STATE);
    splitImplicit = new ByStep(forms::splitImplicit, FormProblem.Unknown.STATE);
    explicitRadius = radiusOf(forms::explicitPart);
    implicitRadius = radiusOf(forms::diffusion);
    convects = Suppliers.memoize(forms::explicitPartHasGradients);
    splitExplicit = Suppliers.memoize(() -> new Residual(scheme.domain(), forms.splitExplicit()));
    radius = Suppliers.memoize(() -> new SpectralRadius(scheme, steady.get(), mass.get()));
    latestRate = scheme.domain().newVector();
  }

  /**
   * A step that is taken again in halves alternates between two matrices, so then both are kept.
   */
  private final class ByStep {
    private Supplier<FormProblem> current;
    private Supplier<FormProblem> other;
    private double step;
    private double otherStep;

    ByStep(Supplier<Form> form, FormProblem.Unknown unknown) {
      current = problem(form, unknown);
      other = problem(form, unknown);
    }

    FormProblem at(double newStep) {
      if (newStep != step) {
        if (newStep == otherStep || 2 * newStep == step) {
          Supplier<FormProblem> former = current;
          current = other;
          other = former;
          otherStep = step;
        }
        step = newStep;
      }
      return current.get();
    }
  }

  private Supplier<SpectralRadius> radiusOf(Supplier<Form> form) {
    return Suppliers.memoize(
        () ->
            new SpectralRadius(scheme, problem(form, FormProblem.Unknown.STATE).get(), mass.get()));
  }

  /** M times a vector. */
  double[] mass(double[] vector) {
    return mass.get().residual(Moment.at(0), vector);
  }

  /** The L2 norm of each unknown. */
  double[] norms(double[] vector) {
    double[] image = mass(vector);
    return Dense.vector(
        scheme.width(),
        unknown -> {
          Components own = new Components(scheme.width(), List.of(unknown));
          return Math.sqrt(Math.abs(scheme.space().dot(own.taken(vector), own.taken(image), 1)));
        });
  }

  /**
   * Explicit Euler follows a decay up to 2 / λ. It amplifies convected waves at any step, at the
   * rate λ² / 2 times the step, which the diffusion must outweigh.
   */
  double splitStepBound(double time, double[] unknowns, double duration) {
    double rate = explicitRadius.get().at(Moment.at(time), unknowns);
    double damping =
        convects.get()
            ? implicitRadius.get().at(Moment.at(time), unknowns) / 4 + 1 / duration
            : rate;
    return rate > 0 ? 2 * Math.min(rate, damping) / (rate * rate) : Double.POSITIVE_INFINITY;
  }

  private Supplier<FormProblem> problem(Supplier<Form> form, FormProblem.Unknown unknown) {
    return Suppliers.memoize(() -> new FormProblem(scheme, form.get(), scheme.boundary(), unknown));
  }

  /** The L2 projection among the states with a derivative in time of the boundary's values. */
  double[] project(Vec formulas, double time, int derivative) {
    Moment moment = Moment.at(time);
    double[] zero = scheme.domain().newVector();
    double[] load = new Residual(scheme.domain(), scheme.forms().data(formulas)).at(moment, zero);
    Optional<String> place = scheme.whereNotFinite(load);
    if (place.isPresent()) {
      throw new InputException("the data of " + place.get() + " are not finite");
    }
    return mass.get()
        .solveLinear(
            Optional.of("projection"), moment, load, scheme.boundary().at(time, derivative), zero);
  }

  /** The highest derivative in time, -M⁻¹F(u). The solve starts from the previous one. */
  double[] rate(double time, double[] unknowns) {
    Moment moment = Moment.at(time);
    double[] load = Dense.scaled(-1, steady.get().residual(moment, unknowns));
    double[] fixed = scheme.boundary().at(time, scheme.hasInertia() ? 2 : 1);
    latestRate = mass.get().solveLinear(Optional.empty(), moment, load, fixed, latestRate);
    return latestRate.clone();
  }

  /** Solves M u + weight F(u) = M known, from the guess in {@code unknowns}. */
  void solve(double time, double[] known, double weight, double[] unknowns) {
    solveForLoad(time, mass.get().residual(Moment.at(time), known), weight, unknowns);
  }

  void solveForLoad(double time, double[] load, double weight, double[] unknowns) {
    Moment moment = new Moment(time, weight, 0);
    new Newton(scheme, implicit.at(weight), moment, load, scheme.boundary().at(time, 0))
        .solve(unknowns);
  }

  void splitStep(double time, double stepSize, double implicitShare, double[] unknowns) {
    double[] load = splitExplicit.get().at(new Moment(time, stepSize, implicitShare), unknowns);
    Moment end = new Moment(time + stepSize, stepSize, implicitShare);
    new Newton(scheme, splitImplicit.at(stepSize), end, load, scheme.boundary().at(end.time(), 0))
        .solve(unknowns);
  }

  /** An estimate of {@link Survey#spectralRadius}. */
  double spectralRadius(double time, double[] unknowns) {
    return radius.get().at(Moment.at(time), unknowns);
  }
}
