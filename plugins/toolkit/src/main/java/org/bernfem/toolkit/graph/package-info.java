/** The subcell graphs on which pair limiters work. */
@NullMarked
package org.bernfem.toolkit.graph;

import org.jspecify.annotations.NullMarked;
