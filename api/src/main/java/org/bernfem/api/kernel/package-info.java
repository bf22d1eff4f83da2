/** Programs of loops over wide numbers, and the services that compile and run them. */
@NullMarked
package org.bernfem.api.kernel;

import org.jspecify.annotations.NullMarked;
