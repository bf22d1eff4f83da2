package org.bernfem.api.equation;

import org.bernfem.api.formula.Expr;

/** A named function of a state, such as the pressure. */
public record Quantity(String name, Expr value) {}
