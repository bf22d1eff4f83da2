/**
 * Polynomial differential forms on simplices, in the Bernstein basis, from which a {@link
 * org.bernfem.api.element.FormFamily} builds its elements. Equations cited as Kirby's are those of
 * "Low-complexity finite element algorithms for the de Rham complex on simplices".
 *
 * <p>Vertices are numbered from 0, the origin. All objects are immutable, and keep no array that
 * they are given.
 */
@NullMarked
package org.bernfem.toolkit.forms;

import org.jspecify.annotations.NullMarked;
