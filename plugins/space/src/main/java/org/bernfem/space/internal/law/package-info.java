/** What a scheme is given, and what it can find out about its law and a state of it. */
@NullMarked
package org.bernfem.space.internal.law;

import org.jspecify.annotations.NullMarked;
