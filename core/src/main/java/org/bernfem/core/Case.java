package org.bernfem.core;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;
import org.bernfem.api.equation.Equation;
import org.bernfem.core.internal.casefile.TomlText;
import org.bernfem.core.internal.plugin.Registrations;

/**
 * Assembles a case in Java. Each method stands for a section of a case file.
 *
 * <pre>{@code
 * Simulation simulation =
 *     new Case()
 *         .mesh(Part.named("grid").with("lower", 0).with("upper", 1).with("cells", 50).with("periodic", "x"))
 *         .equation(Part.named("burgers"))
 *         .initial("u", "sin(2*pi*x)")
 *         .end(0.5)
 *         .simulation();
 * }</pre>
 */
public final class Case {
  private final Map<String, String> lines = new LinkedHashMap<>();
  private final Map<String, Object> instances = new LinkedHashMap<>();

  public Case mesh(Part source) {
    return put("mesh", source);
  }

  public Case equation(Part equation) {
    return put("equation", equation);
  }

  public Case equation(Equation equation) {
    return equation(Part.of(equation));
  }

  public Case scheme(Part scheme) {
    return put("scheme", scheme);
  }

  public Case integrator(Part integrator) {
    return put("time.integrator", integrator);
  }

  /** Gives the condition of a group, or of "default". */
  public Case boundary(String group, Part condition) {
    return put("boundary." + TomlText.key(group), condition);
  }

  public Case define(String name, String formula) {
    return put("define", name, formula);
  }

  public Case initial(String variable, String formula) {
    return put("initial", variable, formula);
  }

  public Case exact(String field, String formula) {
    return put("exact", field, formula);
  }

  public Case end(double time) {
    lines.put("time.end", Double.toString(time));
    return this;
  }

  /** The simulation of the case as it stands, whose {@link Simulation#set} takes any other key. */
  public Simulation simulation() {
    String text =
        lines.entrySet().stream()
            .map(line -> line.getKey() + " = " + line.getValue() + "\n")
            .collect(Collectors.joining());
    return Simulation.fromText(text).instances(instances);
  }

  /**
   * As {@link Simulation#resume}, for a run of a case that holds instances, which a folder cannot
   * store. This case must be built by the same calls, in the same order, as the one that was run.
   * It gives its instances alone: all else comes from the folder, and {@link Simulation#set}
   * changes it.
   */
  public Simulation resume(Path folder) {
    return Simulation.resume(folder).instances(instances);
  }

  private Case put(String section, String key, String formula) {
    lines.put(section + "." + TomlText.key(key), Part.quoted(formula));
    return this;
  }

  private Case put(String key, Part part) {
    lines.put(key, part.toToml(this::name));
    return this;
  }

  private String name(Object instance) {
    String name = Registrations.instanceName(instances.size() + 1);
    instances.put(name, instance);
    return name;
  }
}
