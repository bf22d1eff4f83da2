/** Programs of loops over wide numbers, and the service that compiles them. */
@NullMarked
package org.bernfem.api.kernel;

import org.jspecify.annotations.NullMarked;
