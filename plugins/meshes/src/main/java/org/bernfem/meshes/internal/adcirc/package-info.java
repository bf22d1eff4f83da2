/** The reader of ADCIRC's fort.14. */
@NullMarked
package org.bernfem.meshes.internal.adcirc;

import org.jspecify.annotations.NullMarked;
