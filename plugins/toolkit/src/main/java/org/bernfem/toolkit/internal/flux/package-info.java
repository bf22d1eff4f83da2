/** The flux that schemes and plugins share. */
@NullMarked
package org.bernfem.toolkit.internal.flux;

import org.jspecify.annotations.NullMarked;
