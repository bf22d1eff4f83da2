/** Series for ParaView, in VTK's Bezier cells and XML formats. */
@NullMarked
package org.bernfem.outputs.internal.vtk;

import org.jspecify.annotations.NullMarked;
