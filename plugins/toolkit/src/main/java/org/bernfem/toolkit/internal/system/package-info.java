/** What plugins need that call native libraries. */
@NullMarked
package org.bernfem.toolkit.internal.system;

import org.jspecify.annotations.NullMarked;
