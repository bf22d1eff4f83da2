/**
 * The boundary conditions: states outside for conservation laws, and those of weak and vector
 * forms.
 */
@NullMarked
package org.bernfem.boundaries.internal;

import org.jspecify.annotations.NullMarked;
