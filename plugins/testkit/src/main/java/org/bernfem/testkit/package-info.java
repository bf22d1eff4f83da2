/** Aids for the tests of plugins. */
@NullMarked
package org.bernfem.testkit;

import org.jspecify.annotations.NullMarked;
