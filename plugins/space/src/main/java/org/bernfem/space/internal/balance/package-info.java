/** What a law's states of rest ask of every scheme, and water's answer to that. */
@NullMarked
package org.bernfem.space.internal.balance;

import org.jspecify.annotations.NullMarked;
