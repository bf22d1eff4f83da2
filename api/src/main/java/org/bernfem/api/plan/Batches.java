package org.bernfem.api.plan;

import java.util.function.IntUnaryOperator;
import org.bernfem.api.Unpromised;

/**
 * Items that are computed side by side, one in each lane.
 *
 * @param group for each batch, the number of the kernel that it runs
 * @param filledLanes for each batch, the lanes that count in a sum
 */
@Unpromised
public record Batches(int count, int lanes, IntUnaryOperator group, IntUnaryOperator filledLanes) {}
