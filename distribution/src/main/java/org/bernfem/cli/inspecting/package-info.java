/** The commands that describe plugins, examples and meshes. */
@NullMarked
package org.bernfem.cli.inspecting;

import org.jspecify.annotations.NullMarked;
