/** The page report.html. */
@NullMarked
package org.bernfem.outputs.internal.report;

import org.jspecify.annotations.NullMarked;
