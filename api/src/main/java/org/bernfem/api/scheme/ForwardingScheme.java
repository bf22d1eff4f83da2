package org.bernfem.api.scheme;

import java.util.Optional;
import org.bernfem.api.InputException;
import org.bernfem.api.equation.HasStiffSource;

/**
 * Another scheme for a conservation law in time, with its operator wrapped, usually in a {@link
 * ForwardingOperator}. All cells take one step, on the processor and on a mesh that does not adapt.
 */
public abstract class ForwardingScheme implements Scheme {
  private final Scheme inner;

  /** Takes the other scheme, which may be a setting. */
  protected ForwardingScheme(Scheme inner) {
    this.inner = inner;
  }

  /** The operator that runs in place of the other scheme's. */
  protected abstract Operator wrap(Operator operator);

  @Override
  public Operator operator() {
    Operator operator = inner.operator();
    if (operator instanceof WeakFormOperator || operator instanceof SteppingOperator) {
      throw new InputException(
          "a scheme that solves for its own steps cannot be wrapped; a program can change its states by Run.split or Run.replace");
    }
    return wrap(operator);
  }

  /** A stiff source is followed between the stages, where a wrapper has no part. */
  @Override
  public boolean takesTerm(Class<?> ability) {
    return !ability.equals(HasStiffSource.class) && inner.takesTerm(ability);
  }

  @Override
  public Optional<String> preferredIntegrator() {
    return inner.preferredIntegrator();
  }
}
