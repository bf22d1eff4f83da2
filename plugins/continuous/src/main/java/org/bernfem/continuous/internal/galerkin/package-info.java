/** What makes a conservation law continuous: joined nodes, projection and stabilisation. */
@NullMarked
package org.bernfem.continuous.internal.galerkin;

import org.jspecify.annotations.NullMarked;
