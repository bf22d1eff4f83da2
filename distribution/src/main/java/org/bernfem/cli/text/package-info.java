/** Tables and results as text. */
@NullMarked
package org.bernfem.cli.text;

import org.jspecify.annotations.NullMarked;
