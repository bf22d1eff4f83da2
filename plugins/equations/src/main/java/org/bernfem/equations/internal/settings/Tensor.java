package org.bernfem.equations.internal.settings;

import java.util.List;
import java.util.stream.IntStream;
import org.bernfem.api.InputException;
import org.bernfem.api.equation.Place;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;

/** A matrix of formulas that a user gave as one, one for each axis, or rows. */
public record Tensor(List<Vec> rows) {
  /** How a setting's help describes the three ways. */
  public static final String FORMS = "one formula, one for each axis, or a list of rows.";

  public static Tensor of(String key, List<List<Expr>> given, int size) {
    if (given.size() == size && given.stream().allMatch(row -> row.size() == size)) {
      return new Tensor(given.stream().map(Vec::of).toList());
    }
    if ((given.size() == 1 || given.size() == size)
        && given.stream().allMatch(row -> row.size() == 1)) {
      return new Tensor(
          IntStream.range(0, size)
              .mapToObj(axis -> Vec.unit(size, axis).times(given.get(axis % given.size()).get(0)))
              .toList());
    }
    throw new InputException(
        "'%s' needs one formula, a list of %d for the diagonal, or %d rows of %d"
            .formatted(key, size, size, size));
  }

  public Vec times(Vec vector, Place place) {
    return Vec.of(rows.size(), row -> place.evaluate(rows.get(row)).dot(vector));
  }
}
