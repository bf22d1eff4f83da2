/** The extension point for the machines that run plans. */
@NullMarked
package org.bernfem.api.backend;

import org.jspecify.annotations.NullMarked;
