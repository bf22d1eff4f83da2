package org.bernfem.core.internal.fields;

import java.util.Optional;
import org.bernfem.api.formula.Expr;

/**
 * An integrand in the symbols of the state, of {@link Gradients} and of {@link PointValues#NORMAL}.
 *
 * @param boundary empty for an integral over the cells
 */
public record Functional(String name, Expr integrand, Optional<String> boundary) {}
