/** Small pieces that the schemes for conservation laws and for weak forms both use. */
@NullMarked
package org.bernfem.schemes.internal.shared;

import org.jspecify.annotations.NullMarked;
