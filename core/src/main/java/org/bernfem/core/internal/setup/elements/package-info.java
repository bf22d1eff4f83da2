/** The elements of a case, and the memory that they need. */
@NullMarked
package org.bernfem.core.internal.setup.elements;

import org.jspecify.annotations.NullMarked;
