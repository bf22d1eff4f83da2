/** Throughput of the real run loop, beside what the machine can do. */
@NullMarked
package org.bernfem.bench;

import org.jspecify.annotations.NullMarked;
