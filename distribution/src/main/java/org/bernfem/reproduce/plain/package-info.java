/** Plain quadrature and comparisons, which share no kernel with the schemes that they judge. */
@NullMarked
package org.bernfem.reproduce.plain;

import org.jspecify.annotations.NullMarked;
