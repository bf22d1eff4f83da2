/** A stage as data: a plan is a list of passes over fields, which a device runs. */
@NullMarked
package org.bernfem.api.plan;

import org.jspecify.annotations.NullMarked;
