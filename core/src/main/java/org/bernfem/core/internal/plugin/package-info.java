/** Finds plugins and keeps what they register. */
@NullMarked
package org.bernfem.core.internal.plugin;

import org.jspecify.annotations.NullMarked;
