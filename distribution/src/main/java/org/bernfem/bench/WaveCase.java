package org.bernfem.bench;

import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import org.bernfem.api.mesh.Dimension;

/** The text of a case in which a uniform flow carries a sine along the diagonal. */
record WaveCase(int dimension, Workload.Physics physics, double amplitude) {
  String text(String mesh, boolean hasBoundary) {
    List<String> axes = new Dimension(dimension).axes();
    String field = physics == Workload.Physics.ADVECTION ? "u" : "density";
    String state =
        field + " = 'wave'\n" + (physics == Workload.Physics.ADVECTION ? "" : gasState());
    return mesh
        + "[define]\nwave = '1 + "
        + amplitude
        + " * sin(2*pi*("
        + String.join(" + ", axes)
        + " - "
        + dimension
        + "*t))'\n"
        + equation()
        + "[time]\nend = 1000\n[initial]\n"
        + state
        + "[exact]\n"
        + field
        + " = 'wave'\n"
        + (hasBoundary ? "[boundary.default]\ntype = 'state'\n" + state : "");
  }

  private List<String> momenta() {
    return new Dimension(dimension).components("momentum");
  }

  private String gasState() {
    return momenta().stream()
            .map(momentum -> momentum + " = 'wave'\n")
            .collect(Collectors.joining())
        + "energy = '2.5 + 0.5 * "
        + dimension
        + " * wave'\n";
  }

  private String equation() {
    return switch (physics) {
      case ADVECTION ->
          "[equation]\ntype = 'advection'\nvelocity = " + Collections.nCopies(dimension, 1) + "\n";
      case EULER -> "[equation]\ntype = 'euler'\n";
      case EULER_AS_FORMULAS -> eulerAsFormulas();
    };
  }

  private String eulerAsFormulas() {
    List<String> axes = new Dimension(dimension).axes();
    StringBuilder text = new StringBuilder();
    axes.forEach(axis -> text.append("v@ = 'momentum_@ / density'\n".replace("@", axis)));
    text.append(
        "p = '0.4 * (energy - 0.5 * ("
            + sum("momentum_@ * v@")
            + "))'\n[equation]\ntype = 'formula'\n");
    text.append("variables = " + quoted("density", momenta(), "energy"));
    for (String axis : axes) {
      List<String> stress =
          momenta().stream()
              .map(momentum -> momentum + " * v" + axis + (momentum.endsWith(axis) ? " + p" : ""))
              .toList();
      text.append(
          "flux_" + axis + " = " + quoted("momentum_" + axis, stress, "(energy + p) * v" + axis));
    }
    return text
        + "wave_speed = 'abs("
        + sum("v@ * n@")
        + ") + sqrt(1.4 * p / density)'\npositive = ['density', 'p']\n";
  }

  private String sum(String term) {
    return new Dimension(dimension)
        .axes().stream().map(axis -> term.replace("@", axis)).collect(Collectors.joining(" + "));
  }

  private static String quoted(String first, List<String> middle, String last) {
    return "['" + first + "', '" + String.join("', '", middle) + "', '" + last + "']\n";
  }
}
