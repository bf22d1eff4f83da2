/**
 * The scheme {@code cg-fct}: flux-corrected transport with continuous elements of any degree.
 * Equation numbers are those of Lohmann, Kuzmin, Shadid and Mabuza.
 */
@NullMarked
package org.bernfem.continuous.internal.fct;

import org.jspecify.annotations.NullMarked;
