/** The fields and integrals that a run reports beyond its equation's. */
@NullMarked
package org.bernfem.core.internal.fields;

import org.jspecify.annotations.NullMarked;
