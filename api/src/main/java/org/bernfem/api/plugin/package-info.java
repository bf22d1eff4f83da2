/** How a jar announces its implementations and declares their settings. */
@NullMarked
package org.bernfem.api.plugin;

import org.jspecify.annotations.NullMarked;
