/** Keeps the ranks of a run in step, through failures too. */
@NullMarked
package org.bernfem.core.internal.parallel;

import org.jspecify.annotations.NullMarked;
