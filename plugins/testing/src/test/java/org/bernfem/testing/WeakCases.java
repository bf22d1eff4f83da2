package org.bernfem.testing;

import org.bernfem.core.Summary;

/** The weak forms that the tests of continuous elements vary. */
public final class WeakCases {
  private WeakCases() {}

  /** Poisson's equation with the solution s^p, where s is linear, and its Dirichlet data. */
  public static String patch(String mesh, int dimension, int degree) {
    return mesh
        + """
        [define]
        p = %d
        a = 0.5
        b = %s
        c = %s
        s = "1 + a*x + b*y + c*z"
        w = "s^p"
        slope = "p * s^(p - 1)"
        [equation]
        type = "poisson"
        source = "-p * (p - 1) * (a^2 + b^2 + c^2) * s^max(p - 2, 0)"
        [scheme]
        degree = "p"
        [boundary.default]
        type = "dirichlet"
        u = "w"
        [exact]
        u = "w"
        [functionals]
        square = "w^2"
        """
            .formatted(degree, dimension > 1 ? -0.7 : 0, dimension > 2 ? 0.3 : 0);
  }

  /** Poisson's equation on a grid of the unit cube, with a source that is rich in modes. */
  public static String loaded(String cell, int boxes) {
    return Cases.grid(cell, boxes)
        + """
        [equation]
        type = "poisson"
        source = "1 + x*y"
        [boundary.default]
        type = "dirichlet"
        u = 0
        """;
  }

  public static double relativeError(Summary summary) {
    return summary.field("u").l2Error() / Math.sqrt(summary.functionals().get("square").value());
  }
}
