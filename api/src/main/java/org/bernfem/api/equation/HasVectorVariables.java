package org.bernfem.api.equation;

import java.util.List;
import java.util.function.UnaryOperator;
import org.bernfem.api.formula.Vec;

/**
 * An equation with variables that form vectors in space, which walls reflect and rotations turn.
 */
public interface HasVectorVariables {
  /** For each vector, the indices of its components along x, y and z. */
  List<List<Integer>> vectors();

  /** The values with a function applied to each vector among them. */
  default Vec mapVectors(Vec values, UnaryOperator<Vec> function) {
    Vec mapped = values;
    for (List<Integer> indices : vectors()) {
      Vec image = function.apply(Vec.of(indices.size(), axis -> values.get(indices.get(axis))));
      for (int axis = 0; axis < indices.size(); axis++) {
        mapped = mapped.with(indices.get(axis), image.get(axis));
      }
    }
    return mapped;
  }
}
