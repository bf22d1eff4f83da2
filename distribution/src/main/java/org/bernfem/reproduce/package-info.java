/**
 * Repeats the experiments of the papers. Each paper is a TOML resource, as docs/papers.md
 * describes.
 */
@NullMarked
package org.bernfem.reproduce;

import org.jspecify.annotations.NullMarked;
