/** What the papers on vector elements and on elastic waves measure. */
@NullMarked
package org.bernfem.reproduce.fields;

import org.jspecify.annotations.NullMarked;
