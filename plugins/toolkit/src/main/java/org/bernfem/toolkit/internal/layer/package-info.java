/** What schemes and limiters need to know of a layer of fluid that lies on a bottom. */
@NullMarked
package org.bernfem.toolkit.internal.layer;

import org.jspecify.annotations.NullMarked;
