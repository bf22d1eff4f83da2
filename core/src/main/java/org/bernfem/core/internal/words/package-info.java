/** Numbers, points and faults as messages give them. */
@NullMarked
package org.bernfem.core.internal.words;

import org.jspecify.annotations.NullMarked;
