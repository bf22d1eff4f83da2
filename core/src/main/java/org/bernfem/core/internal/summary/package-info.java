/** Measures a state for the summary. */
@NullMarked
package org.bernfem.core.internal.summary;

import org.jspecify.annotations.NullMarked;
