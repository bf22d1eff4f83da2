/**
 * The schemes for weak forms. {@code cg} builds on {@code form} and {@code pieces}; {@code hp} and
 * {@code vector} on {@code mixed}.
 */
@NullMarked
package org.bernfem.weak.internal;

import org.jspecify.annotations.NullMarked;
