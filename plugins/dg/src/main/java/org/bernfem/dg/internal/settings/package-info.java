/** The keys that several schemes have, and the checks of what a scheme can take. */
@NullMarked
package org.bernfem.dg.internal.settings;

import org.jspecify.annotations.NullMarked;
