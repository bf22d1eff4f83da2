/** Observers that write histories, ParaView series and pictures. */
@NullMarked
package org.bernfem.outputs;

import org.jspecify.annotations.NullMarked;
