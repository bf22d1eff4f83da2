package org.bernfem.core.internal.setup;

import java.util.List;
import java.util.Optional;
import org.bernfem.api.equation.Equation;
import org.bernfem.api.form.WeakForm;
import org.bernfem.api.scheme.ImplicitOperator;
import org.bernfem.api.scheme.Operator;
import org.bernfem.api.scheme.PlannedOperator;
import org.bernfem.api.scheme.Scheme;
import org.bernfem.api.scheme.SteppingOperator;
import org.bernfem.api.scheme.WeakFormOperator;
import org.bernfem.api.time.EstimatesError;
import org.bernfem.api.time.TimeIntegrator;
import org.bernfem.api.time.WeakFormIntegrator;
import org.bernfem.core.internal.casefile.Node;
import org.bernfem.core.internal.casefile.Origin;
import org.bernfem.core.internal.casefile.Table;
import org.bernfem.core.internal.casefile.TomlReader;
import org.bernfem.core.internal.casefile.TomlText;
import org.bernfem.core.internal.run.RelaxedStages;
import org.bernfem.core.internal.run.TimeSettings;
import org.bernfem.core.internal.wiring.Wiring;

/** Reads {@code [time]}. */
final class TimeSection {
  /**
   * The default for a method that takes several bounds in a step. Its linear stability decides the
   * step, and that limit has a margin already.
   */
  private static final double LONG_CFL = 0.9;

  private TimeSection() {}

  static TimeSettings read(
      Table section,
      Wiring wiring,
      Optional<Scheme> scheme,
      Optional<Equation> equation,
      boolean hasSources) {
    boolean hasIntegrator = !scheme.map(Scheme::takesOwnSteps).orElse(false);
    section.respell(Section.TIME.keyNames());
    Optional<Node> integrator = section.get("integrator");
    if (!hasIntegrator && integrator.isPresent()) {
      throw integrator.get().origin().mistake("this scheme takes its own steps; remove the key");
    }
    Optional<Origin> cfl = section.get("cfl").map(Node::origin);
    Optional<Origin> step = section.get("step").map(Node::origin);
    if (cfl.isPresent() && step.isPresent()) {
      if (cfl.get().isOption() == step.get().isOption()) {
        throw step.get().mistake("'cfl' is given too; keep one of the two");
      }
      // The command line's way to choose the step replaces the file's.
      section.remove(cfl.get().isOption() ? "step" : "cfl");
    }
    Optional<Origin> tolerance = section.get("tolerance").map(Node::origin);
    if (tolerance.isPresent() && section.get("step").isPresent()) {
      if (tolerance.get().isOption() == step.orElseThrow().isOption()) {
        throw step.get().mistake("'tolerance' is given too; keep one of the two");
      }
      section.remove(tolerance.get().isOption() ? "step" : "tolerance");
    }
    if (tolerance.isPresent() && !hasIntegrator) {
      throw tolerance
          .get()
          .mistake("this scheme takes its own steps, and estimates no error; give cfl");
    }
    boolean seeksSteadyState = section.get("steady_tolerance").isPresent();
    if (cfl.isEmpty() && step.isEmpty() && tolerance.isEmpty() && hasIntegrator) {
      if (equation.filter(WeakForm.class::isInstance).isPresent()) {
        fill(section, "tolerance", Double.toString(TimeSettings.DEFAULT_TOLERANCE));
      } else if (hasSources && !seeksSteadyState && section.get("follow_sources").isEmpty()) {
        fill(section, "follow_sources", "true");
      }
    }
    if (integrator.isEmpty() && section.get("step").isEmpty()) {
      scheme
          .flatMap(Scheme::preferredIntegrator)
          .filter(name -> wiring.has(TimeIntegrator.class, name))
          .ifPresent(name -> fill(section, "integrator", name));
    }
    // A case that says how to step keeps its results.
    if (integrator.isEmpty()
        && cfl.isEmpty()
        && section.get("integrator").isPresent()
        && section.get("local_steps").isEmpty()) {
      fill(section, "local_steps", "true");
    }
    TimeSettings settings = wiring.settings(TimeSettings.class, section, List.of());
    boolean isExplicit =
        hasIntegrator
            && !(settings.integrator() instanceof WeakFormIntegrator)
            && equation.filter(WeakForm.class::isInstance).isEmpty();
    if (settings.end().isEmpty()
        && !(seeksSteadyState && isExplicit && settings.tolerance().isEmpty())) {
      throw section.origin().mistake("'end' is missing (number): The time at which the run ends");
    }
    if (cfl.isEmpty() && step.isEmpty() && settings.integrator().boundsPerStep() > 1) {
      fill(section, "cfl", Double.toString(LONG_CFL));
      settings = settings.withCfl(LONG_CFL);
    }
    if (settings.step().isPresent()) {
      section.remove("cfl");
    }
    if (!hasIntegrator) {
      section.remove("integrator");
    }
    return settings;
  }

  private static void fill(Table section, String key, String value) {
    section.put(key, TomlReader.value(value, section.origin().child(key)));
  }

  /**
   * Refuses an integrator that the operator cannot serve, or under which limiters guarantee
   * nothing.
   */
  static void requireFit(TimeSettings settings, Table section, Operator operator) {
    if (operator instanceof SteppingOperator) {
      return;
    }
    if (settings.integrator() instanceof WeakFormIntegrator implicit
        && !(operator instanceof WeakFormOperator)
        && !(servesLaws(implicit) && operator instanceof ImplicitOperator)) {
      Node integrator = section.get("integrator").orElseThrow();
      throw integrator
          .origin()
          .mistake(
              TomlText.of(integrator)
                  + " is for weak forms under the scheme cg"
                  + (servesLaws(implicit) ? ", and for the schemes cg-edges and cg-fct" : "")
                  + "; take an explicit one, such as ssprk3");
    }
    if (settings.tolerance().isPresent()
        && !(operator instanceof WeakFormOperator)
        && (settings.integrator() instanceof WeakFormIntegrator
            || !(settings.integrator() instanceof EstimatesError))) {
      throw section
          .get("tolerance")
          .orElseThrow()
          .origin()
          .mistake(
              "a conservation law needs an explicit integrator that estimates its error, such as ssprk3 or ssprk43");
    }
    if (operator instanceof PlannedOperator planned && planned.relaxation().isPresent()) {
      if (!RelaxedStages.fits(settings.integrator())) {
        throw section
            .get("integrator")
            .orElseThrow()
            .origin()
            .mistake(
                "a stiff source needs stages that are all states; take ssprk43, ssprk3 or ssprk2");
      }
      if (settings.tolerance().isPresent()) {
        throw section
            .get("tolerance")
            .orElseThrow()
            .origin()
            .mistake("no error is estimated with a stiff source; give cfl");
      }
    }
    if (operator.isLimited() && !settings.integrator().isSsp()) {
      Node integrator = section.get("integrator").orElseThrow();
      throw integrator
          .origin()
          .mistake(
              "limiters need a strong-stability-preserving (SSP) integrator, and "
                  + TomlText.of(integrator)
                  + " is none; choose one (see 'list integrator'), or set scheme.limiters = []");
    }
  }

  /** A scheme that completes each step takes it for the work of that step's stages alone. */
  private static boolean servesLaws(WeakFormIntegrator integrator) {
    return integrator.onlySolves() && !integrator.isMultistep();
  }
}
