/** The search for troubled cells, which spares all others the limited stage. */
@NullMarked
package org.bernfem.schemes.internal.conservation.shared.monolithic.sensor;

import org.jspecify.annotations.NullMarked;
