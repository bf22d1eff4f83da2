/** Watches a run for results that are finite, and yet wrong. */
@NullMarked
package org.bernfem.core.internal.checks;

import org.jspecify.annotations.NullMarked;
