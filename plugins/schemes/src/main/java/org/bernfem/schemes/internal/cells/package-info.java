/** What the schemes on discontinuous spaces share: cell programs, faces, surveys. */
@NullMarked
package org.bernfem.schemes.internal.cells;

import org.jspecify.annotations.NullMarked;
