package org.bernfem.equations.internal.settings;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.bernfem.api.InputException;
import org.bernfem.api.mesh.Dimension;

/** Checks an equation and its keys against the axes of the mesh. */
public final class Axes {
  private Axes() {}

  /** Refuses a mesh with fewer or more axes than an equation has. */
  public static void requireBetween(String equation, int fewest, int most, Dimension dimension) {
    if (dimension.count() < fewest || dimension.count() > most) {
      String fitting =
          IntStream.rangeClosed(fewest, most)
              .mapToObj(count -> count + "D")
              .collect(Collectors.joining(" or "));
      throw new InputException(
          "the equation '%s' needs a %s mesh, but this one is %dD"
              .formatted(equation, fitting, dimension.count()));
    }
  }

  /** Refuses a list that does not have one entry for each axis. */
  public static void requireOneEach(String key, int length, Dimension dimension) {
    Lengths.requireOneEach(key, length, "axis of the mesh", dimension.axes());
  }

  /** Refuses the keys NAME_x, NAME_y and NAME_z unless just those of the mesh's axes are given. */
  public static void requireKeys(
      String name, List<? extends Optional<?>> byAxis, Dimension dimension) {
    for (int axis = 0; axis < byAxis.size(); axis++) {
      boolean isGiven = byAxis.get(axis).isPresent();
      if (isGiven != (axis < dimension.count())) {
        String keys = String.join(", ", dimension.components(name));
        throw new InputException(
            "'%s' is %s, but a %dD mesh takes exactly: %s"
                .formatted(
                    key(name, axis), isGiven ? "given" : "missing", dimension.count(), keys));
      }
    }
  }

  /** Such as flux_y. */
  public static String key(String name, int axis) {
    return name + "_" + "xyz".charAt(axis);
  }
}
