/** The continuous Galerkin scheme. */
@NullMarked
package org.bernfem.schemes.internal.cg;

import org.jspecify.annotations.NullMarked;
