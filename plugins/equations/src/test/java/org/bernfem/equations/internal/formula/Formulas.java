package org.bernfem.equations.internal.formula;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.bernfem.api.formula.Formula;
import org.bernfem.api.mesh.Dimension;

/** Builds formula equations from lines of the form {@code key = first; second}. */
public final class Formulas {
  public static final String EULER_2D =
      """
      variables = rho; m_x; m_y; E
      flux_x = m_x; m_x^2/rho + p; m_x*m_y/rho; (E + p)*m_x/rho
      flux_y = m_y; m_x*m_y/rho; m_y^2/rho + p; (E + p)*m_y/rho
      wave_speed = abs(vn) + c
      positive = rho; p
      entropy = -rho*log(p/rho^1.4)
      entropy_flux = -m_x*log(p/rho^1.4); -m_y*log(p/rho^1.4)
      slowest_wave = vn - c
      fastest_wave = vn + c
      """;

  private static final Map<String, Formula> DEFINITIONS =
      Map.of(
          "p", Formula.parse("0.4*(E - (m_x^2 + m_y^2)/(2*rho))", "p"),
          "c", Formula.parse("sqrt(1.4*p/rho)", "c"),
          "vn", Formula.parse("(m_x*nx + m_y*ny)/rho + nz", "vn"));

  private final Map<String, List<String>> keys = new HashMap<>();

  /** A later line replaces an earlier one with the same key. */
  public static FormulaLaw law(int dimension, String lines) {
    Formulas given = new Formulas();
    lines
        .lines()
        .map(line -> line.split(" = ", 2))
        .forEach(parts -> given.keys.put(parts[0], List.of(parts[1].split("; "))));
    return new FormulaLaw(given.settings(), new Dimension(dimension));
  }

  private FormulaSettings settings() {
    return new FormulaSettings(
        keys.get("variables"),
        list("flux_x").orElseThrow(),
        list("flux_y"),
        list("flux_z"),
        one("wave_speed"),
        list("source"),
        list("diffusion_x"),
        list("diffusion_y"),
        list("diffusion_z"),
        list("product"),
        list("stiff_source"),
        list("positive").orElse(List.of()),
        list("bounded").orElse(List.of()),
        List.of(),
        one("entropy"),
        list("entropy_flux"),
        one("slowest_wave"),
        one("fastest_wave"),
        Optional.ofNullable(keys.get("vectors")).map(List::of));
  }

  private Optional<List<Formula>> list(String key) {
    return Optional.ofNullable(keys.get(key))
        .map(
            texts ->
                texts.stream()
                    .map(text -> Formula.parse(text, key).withDefinitions(DEFINITIONS))
                    .toList());
  }

  private Optional<Formula> one(String key) {
    return list(key).map(formulas -> formulas.get(0));
  }
}
