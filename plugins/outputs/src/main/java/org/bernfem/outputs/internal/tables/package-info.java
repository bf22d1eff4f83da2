/** Observers that write numbers as text: histories, stations, residuals and matrices. */
@NullMarked
package org.bernfem.outputs.internal.tables;

import org.jspecify.annotations.NullMarked;
