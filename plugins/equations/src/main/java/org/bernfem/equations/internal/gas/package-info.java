/** Gas dynamics and its linearisation, with the boundaries that only a gas has. */
@NullMarked
package org.bernfem.equations.internal.gas;

import org.jspecify.annotations.NullMarked;
