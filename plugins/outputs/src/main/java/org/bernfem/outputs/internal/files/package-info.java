/** Writing that outlasts a killed run: whole files, and saved texts. */
@NullMarked
package org.bernfem.outputs.internal.files;

import org.jspecify.annotations.NullMarked;
