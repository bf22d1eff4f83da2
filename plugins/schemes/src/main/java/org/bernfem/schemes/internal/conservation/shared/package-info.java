/**
 * What the schemes for conservation laws are built from. A package uses only those before it:
 *
 * <ol>
 *   <li>{@code law}, {@code limiting} and {@code settings} fit any layout of the unknowns.
 *   <li>{@code cells} writes the kernels of a batch of cells, and {@code passes} runs them.
 *   <li>{@code pairs} has the low-order terms of a batch, and {@code galerkin} its high-order rate.
 *   <li>{@code continuous} joins the cells' nodes, and {@code averages} limits their means.
 *   <li>{@code operator} makes an operator of passes; {@code monolithic} is that of {@code dg} and
 *       {@code cg}.
 * </ol>
 */
@NullMarked
package org.bernfem.schemes.internal.conservation.shared;

import org.jspecify.annotations.NullMarked;
