/** The keys that several schemes have, and the checks of what a scheme can take. */
@NullMarked
package org.bernfem.schemes.internal.conservation.shared.settings;

import org.jspecify.annotations.NullMarked;
