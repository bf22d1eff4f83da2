package org.bernfem.api.plan;

import org.bernfem.api.Unpromised;

/**
 * Which numbers meet at each node of a {@link Pass.Join}. Indices are those of the first component,
 * and the others follow a stride apart.
 *
 * @param targets for each node, its index in the field that is written
 * @param starts for each node, where its sources start; and last, where they end
 * @param sources indices in the field that is read
 */
@Unpromised
@SuppressWarnings("ArrayRecordComponent") // It is neither compared nor changed.
public record Incidence(
    int[] targets, int targetStride, int[] starts, int[] sources, int sourceStride) {
  public int nodeCount() {
    return targets.length;
  }
}
