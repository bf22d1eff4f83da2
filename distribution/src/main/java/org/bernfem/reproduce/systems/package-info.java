/** Measurements of global matrices, their spaces and their spectra. */
@NullMarked
package org.bernfem.reproduce.systems;

import org.jspecify.annotations.NullMarked;
