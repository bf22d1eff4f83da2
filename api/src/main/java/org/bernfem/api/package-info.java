/** What every plugin builds on: extension points, formulas, and views of meshes and fields. */
@NullMarked
package org.bernfem.api;

import org.jspecify.annotations.NullMarked;
