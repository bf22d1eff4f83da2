/** What a case takes from files: data, map projections and earlier runs. */
@NullMarked
package org.bernfem.core.internal.data;

import org.jspecify.annotations.NullMarked;
