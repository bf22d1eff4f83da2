package org.bernfem.api.equation;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.bernfem.api.plugin.ExtensionPoint;

/** What is solved. A scheme says which kind of equation it takes. */
@ExtensionPoint("equation")
public interface Equation {
  /** The names of the unknowns, in the order of a {@link State}'s values. */
  List<String> variables();

  /**
   * An optional ability, such as {@link HasSource}. An equation has those that its class
   * implements; it overrides this method only if its settings decide.
   */
  default <A> Optional<A> ability(Class<A> type) {
    return type.isInstance(this) ? Optional.of(type.cast(this)) : Optional.empty();
  }

  /** Everything that a run reports: the variables, then the derived ones. */
  default List<Quantity> fields(State state) {
    List<Quantity> fields = new ArrayList<>();
    for (int k = 0; k < variables().size(); k++) {
      fields.add(new Quantity(variables().get(k), state.get(k)));
    }
    ability(HasDerivedVariables.class).ifPresent(has -> fields.addAll(has.derived(state)));
    return fields;
  }
}
