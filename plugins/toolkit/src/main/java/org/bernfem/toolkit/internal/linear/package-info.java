/** Small dense algebra, and plain operations on linear systems. */
@NullMarked
package org.bernfem.toolkit.internal.linear;

import org.jspecify.annotations.NullMarked;
