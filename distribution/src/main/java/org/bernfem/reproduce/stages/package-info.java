/** Measurements that hold single stages against identities and inequalities. */
@NullMarked
package org.bernfem.reproduce.stages;

import org.jspecify.annotations.NullMarked;
