package org.bernfem.cpu.internal.kernel;

import java.util.function.IntUnaryOperator;

/**
 * Memory that a body reaches.
 *
 * @param position for each iteration, the distance from the start of the buffer
 * @param isFixed whether it stands still throughout the loop
 */
record Port(int buffer, IntUnaryOperator position, boolean isFixed) {}
