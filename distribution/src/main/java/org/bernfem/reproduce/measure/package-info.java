/**
 * The quantities that experiments check. Whatever the project is checked against is computed here,
 * plainly and apart from the schemes.
 */
@NullMarked
package org.bernfem.reproduce.measure;

import org.jspecify.annotations.NullMarked;
