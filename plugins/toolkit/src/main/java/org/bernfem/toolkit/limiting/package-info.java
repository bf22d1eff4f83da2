/**
 * What an equation asks of a limiter: its positive quantities and its entropy.
 *
 * <p>All methods build expressions at set-up. A function of the <em>symbolic state</em> is an
 * expression in the values of {@link org.bernfem.api.equation.State#symbolic}.
 */
@NullMarked
package org.bernfem.toolkit.limiting;

import org.jspecify.annotations.NullMarked;
