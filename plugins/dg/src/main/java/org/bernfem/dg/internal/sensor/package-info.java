/** The search for troubled cells, which spares all others the limited stage. */
@NullMarked
package org.bernfem.dg.internal.sensor;

import org.jspecify.annotations.NullMarked;
