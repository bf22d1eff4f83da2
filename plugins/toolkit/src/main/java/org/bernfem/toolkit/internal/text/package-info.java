/** The reading of text files. */
@NullMarked
package org.bernfem.toolkit.internal.text;

import org.jspecify.annotations.NullMarked;
