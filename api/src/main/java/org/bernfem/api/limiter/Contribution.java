package org.bernfem.api.limiter;

import org.bernfem.api.formula.Expr;

/**
 * What an element would add to one variable at one of its nodes, beyond the low-order scheme.
 *
 * @param value the raw contribution, or the result of the limiter before this one. The values of an
 *     element's nodes sum to zero, except at a boundary.
 * @param least the most negative value that keeps the node within its bounds; never above zero
 * @param greatest the most positive such value; never below zero
 */
public record Contribution(Expr value, Expr least, Expr greatest) {}
