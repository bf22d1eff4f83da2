/** Support for the contracts and for the project's own tests. */
@NullMarked
package org.bernfem.testkit.internal;

import org.jspecify.annotations.NullMarked;
