/**
 * What every back end does with a kernel: merged subexpressions, and the layout of scratch memory.
 */
@NullMarked
package org.bernfem.toolkit.internal.compiler;

import org.jspecify.annotations.NullMarked;
