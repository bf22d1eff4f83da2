/** What makes a conservation law continuous: joined nodes, projection and stabilisation. */
@NullMarked
package org.bernfem.schemes.internal.conservation.shared.continuous;

import org.jspecify.annotations.NullMarked;
