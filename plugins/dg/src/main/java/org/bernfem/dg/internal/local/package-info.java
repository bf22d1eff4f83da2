/** Local time steps: the large cells of a graded mesh take longer ones. */
@NullMarked
package org.bernfem.dg.internal.local;

import org.jspecify.annotations.NullMarked;
