/** What every measurement starts from: a changed case, its summary, and probes of its solvers. */
@NullMarked
package org.bernfem.reproduce.trial;

import org.jspecify.annotations.NullMarked;
