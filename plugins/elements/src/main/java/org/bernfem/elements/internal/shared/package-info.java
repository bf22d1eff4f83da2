/** What the elements of all shapes are built from. */
@NullMarked
package org.bernfem.elements.internal.shared;

import org.jspecify.annotations.NullMarked;
