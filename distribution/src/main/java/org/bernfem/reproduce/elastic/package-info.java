/**
 * The exact elastic waves of Benatia et al., and the errors against them. Equation numbers are
 * theirs.
 */
@NullMarked
package org.bernfem.reproduce.elastic;

import org.jspecify.annotations.NullMarked;
