/** Spatial discretisations, and what they show of a solution. */
@NullMarked
package org.bernfem.api.scheme;

import org.jspecify.annotations.NullMarked;
