/** Linear maps turned into loops. */
@NullMarked
package org.bernfem.space.internal.maps;

import org.jspecify.annotations.NullMarked;
