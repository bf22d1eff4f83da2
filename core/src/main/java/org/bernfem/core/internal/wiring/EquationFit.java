package org.bernfem.core.internal.wiring;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.bernfem.api.InputException;
import org.bernfem.api.equation.ConservationLaw;
import org.bernfem.api.equation.Equation;
import org.bernfem.api.equation.HasEntropyFlux;
import org.bernfem.api.form.HasComplexAmplitudes;
import org.bernfem.api.form.HasInertia;
import org.bernfem.api.form.VectorForm;
import org.bernfem.api.form.WeakForm;
import org.bernfem.core.internal.plugin.Registration;
import org.bernfem.core.internal.plugin.Registrations;

/**
 * Holds what plugins ask of an equation against the case's, and tells a misfit in a user's words.
 */
record EquationFit(Equation equation, Registrations registrations, Collaborators collaborators) {
  private static final Map<Class<?>, String> WORDS =
      Map.of(
          ConservationLaw.class, "a conservation law",
          WeakForm.class, "a weak form",
          VectorForm.class, "a vector form",
          VectorForm.OfCurl.class, "a vector form with a curl",
          VectorForm.OfDivergence.class, "a vector form with a divergence",
          HasInertia.class, "an equation of second order in time (for 'weak-form', time_order = 2)",
          HasComplexAmplitudes.class, "an equation with waves of one frequency",
          HasEntropyFlux.class,
              "an equation with an entropy flux (for 'formula', the key 'entropy_flux')");

  /**
   * Refuses a plugin that is made for other equations, and names those of its kind that are made
   * for this one.
   */
  void require(Registration plugin) {
    Optional<Class<?>> lacking = needsOf(plugin).stream().filter(need -> !isMet(need)).findFirst();
    if (lacking.isEmpty()) {
      return;
    }
    List<String> others =
        registrations.of(plugin.point()).values().stream()
            .filter(
                other -> !needsOf(other).isEmpty() && needsOf(other).stream().allMatch(this::isMet))
            .map(Registration::name)
            .toList();
    throw new InputException(misfit(plugin.toString(), lacking.get(), others));
  }

  /** Whether a constructor's parameter of this type can come from the equation alone. */
  boolean isAbility(Class<?> type) {
    return Equation.class.isAssignableFrom(type)
        || type.getSimpleName().startsWith("Has")
        || !equationsWith(type).isEmpty();
  }

  /**
   * Says what a subject needs, and what else to take: the given plugins, or else another equation.
   */
  String misfit(String subject, Class<?> need, List<String> others) {
    List<String> equations = equationsWith(need);
    String wanted =
        WORDS.getOrDefault(
            need,
            need.isInterface() || equations.isEmpty()
                ? "an equation that implements " + need.getSimpleName()
                : "the equation '" + equations.get(0) + "'");
    String lack = subject + " needs " + wanted + ", which this case lacks";
    if (!others.isEmpty()) {
      return lack + "; made for its equation are: " + String.join(", ", others);
    }
    return equations.isEmpty() || !need.isInterface()
        ? lack
        : lack + "; such equations are: " + String.join(", ", equations);
  }

  boolean isMet(Class<?> need) {
    return equation.ability(need).isPresent();
  }

  private List<Class<?>> needsOf(Registration plugin) {
    if (plugin.instance().isPresent()) {
      return List.of();
    }
    return Stream.of(plugin.implementation().getDeclaredConstructors())
        .flatMap(constructor -> Stream.of(constructor.getParameterTypes()))
        .flatMap(Collaborators::unbundled)
        .filter(need -> !collaborators.isOffered(need) && isAbility(need))
        .toList();
  }

  private List<String> equationsWith(Class<?> ability) {
    return registrations.of(Equation.class).values().stream()
        .filter(entry -> ability.isAssignableFrom(entry.implementation()))
        .map(Registration::name)
        .toList();
  }
}
