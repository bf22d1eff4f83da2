package org.bernfem.api.formula;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import org.bernfem.api.InputException;
import org.bernfem.api.Spelling;
import org.bernfem.api.Unpromised;

/**
 * A formula that a user wrote, such as {@code rho*u^2 + p}, with its origin for messages. As a
 * setting, it lets a plugin say which names may occur besides those of place and time.
 */
public final class Formula {
  /** The symbols of {@code Place}, which lies above this package. */
  private static final List<String> PLACE = List.of("x", "y", "z", "t", "material");

  private static final String PI = "pi";

  private final Source source;
  private final Expr graph;
  private final Map<String, Integer> namePositions;
  private final Map<String, Formula> definitions;

  private final Optional<CellGroups> groups;

  private Formula(
      Source source,
      Expr graph,
      Map<String, Integer> namePositions,
      Map<String, Formula> definitions,
      Optional<CellGroups> groups) {
    this.groups = groups;
    this.source = source;
    this.graph = graph;
    this.namePositions = namePositions;
    this.definitions = definitions;
  }

  /**
   * Parses a text. A mistake is an {@code InputException} that gives the origin and the column.
   *
   * @param origin where the text stands, such as "case.toml:12:1: initial.density"
   */
  public static Formula parse(String text, String origin) {
    Source source = new Source(text, origin);
    Parser parser = new Parser(source);
    return new Formula(
        source, parser.formula(), parser.namePositions(), Map.of(), Optional.empty());
  }

  /** A graph in place and time that no text gave, to serve as a definition. */
  @Unpromised
  public static Formula of(Expr graph, String name, String origin) {
    return new Formula(new Source(name, origin), graph, Map.of(), Map.of(), Optional.empty());
  }

  /**
   * This formula, able to use others by name, as they may use each other. A cycle among them, or a
   * name that is taken, is an {@code InputException}.
   */
  public Formula withDefinitions(Map<String, Formula> named) {
    Map<String, Formula> sorted = new TreeMap<>(named);
    sorted.forEach(
        (name, definition) -> {
          if (!Parser.isName(name)) {
            throw definition.source.mistake(
                "'"
                    + name
                    + "' cannot be used in formulas; a name has letters, digits and _, starts with a letter and is none of: and, or, not");
          }
        });
    Formula formula = new Formula(source, graph, namePositions, sorted, groups);
    formula.refuseToShadow(PLACE);
    formula.refuseToShadow(List.of(PI));
    formula.definitionsInUse(UnaryOperator.identity());
    return formula;
  }

  /** This formula, able to use {@code in_group}. */
  @Unpromised
  public Formula withGroups(CellGroups ofMesh) {
    return new Formula(source, graph, namePositions, definitions, Optional.of(ofMesh));
  }

  /** Whether the user has given a name a meaning. */
  @Unpromised
  public boolean defines(String name) {
    return definitions.containsKey(name);
  }

  /** The formula as it was written. */
  public String text() {
    return source.text();
  }

  /** Where the formula stands, to start a message with. */
  public String origin() {
    return source.origin();
  }

  /**
   * The graph, with definitions put in. Its symbols are {@code x y z t material} and the further
   * ones; any other name is an {@code InputException}.
   */
  public Expr expression(Collection<String> furtherSymbols) {
    return expression(furtherSymbols, Map.of());
  }

  /**
   * The same where {@code dx}, {@code dy} and {@code dz} may act on the symbols that have a
   * gradient.
   */
  @Unpromised
  public Expr expression(Collection<String> furtherSymbols, Map<String, Vec> gradients) {
    return Vec.of(expanded(furtherSymbols))
        .transform(
            (node, operands) ->
                node.operation() == Operation.CALL
                        && node.function() instanceof Functions.Slope slope
                    ? derivative(node.name(), slope.axis(), operands.get(0), gradients)
                    : node.withOperands(operands))
        .get(0);
  }

  private Expr derivative(String name, int axis, Expr argument, Map<String, Vec> gradients) {
    for (String symbol : new TreeSet<>(argument.symbols())) {
      if (!PLACE.contains(symbol) && !gradients.containsKey(symbol)) {
        throw source.mistake(
            gradients.isEmpty()
                ? "%s() of '%s' cannot stand here; a law takes derivatives of its variables in diffusion_x, diffusion_y, diffusion_z and product"
                    .formatted(name, symbol)
                : name + "() holds another derivative, but only first derivatives are known");
      }
    }
    Map<String, Vec> used = new HashMap<>();
    argument.symbols().stream()
        .filter(gradients::containsKey)
        .forEach(symbol -> used.put(symbol, Objects.requireNonNull(gradients.get(symbol))));
    return Gradients.along(axis, argument, used);
  }

  private Expr expanded(Collection<String> furtherSymbols) {
    refuseToShadow(furtherSymbols);
    Map<String, Expr> meanings = new LinkedHashMap<>();
    furtherSymbols.forEach(name -> meanings.put(name, Expr.symbol(name)));
    PLACE.forEach(name -> meanings.put(name, Expr.symbol(name)));
    groups.ifPresent(own -> meanings.put("material", own.material()));
    meanings.putIfAbsent(PI, Expr.of(Math.PI));
    Set<String> known = new LinkedHashSet<>(meanings.keySet());
    known.addAll(definitions.keySet());
    for (String name : definitionsInUse(written -> respelled(written, known))) {
      meanings.put(name, expand(definition(name), meanings, known));
    }
    return expand(this, meanings, known);
  }

  private Expr expand(Formula part, Map<String, Expr> meanings, Set<String> known) {
    Map<String, Expr> replacements = new HashMap<>();
    part.namePositions.forEach(
        (name, position) -> {
          Expr meaning =
              name.startsWith(Parser.GROUP)
                  ? inGroup(name.substring(Parser.GROUP.length()), part, position)
                  : meanings.get(respelled(name, known));
          if (meaning == null && !name.equalsIgnoreCase(PI)) {
            String user = part.source.equals(source) ? "" : " (as used by " + origin() + ")";
            throw part.source.mistake(
                position, "unknown name '" + name + "'", Spelling.hint(name, known) + user);
          }
          replacements.put(name, meaning == null ? Expr.of(Math.PI) : meaning);
        });
    return part.graph.substitute(replacements);
  }

  private Expr inGroup(String group, Formula part, int position) {
    try {
      return groups
          .orElseThrow(() -> new InputException("no mesh is known where this formula is read"))
          .inGroup(group);
    } catch (InputException unknown) {
      throw part.source.mistake(
          position, "unknown group '" + group + "'", String.valueOf(unknown.getMessage()));
    }
  }

  /**
   * The one known name that differs in letter case alone. Short definitions are not guessed, since
   * r and R often differ, and T is more often a period or a temperature than the time.
   */
  private String respelled(String name, Set<String> known) {
    List<String> alike = known.stream().filter(name::equalsIgnoreCase).toList();
    if (alike.size() != 1 || name.equals("T")) {
      return name;
    }
    boolean isShortDefinition = name.length() < 3 && definitions.containsKey(alike.get(0));
    return isShortDefinition ? name : alike.get(0);
  }

  private void refuseToShadow(Collection<String> names) {
    for (String name : names) {
      if (definitions.containsKey(name)) {
        throw definition(name)
            .source
            .mistake("'" + name + "' already has a meaning in formulas; choose another name");
      }
    }
  }

  /** The definitions that this formula needs, each after those that it needs itself. */
  private Set<String> definitionsInUse(UnaryOperator<String> spelling) {
    Set<String> ordered = new LinkedHashSet<>();
    collect(this, spelling, new ArrayList<>(), ordered);
    return ordered;
  }

  private void collect(
      Formula part, UnaryOperator<String> spelling, List<String> path, Set<String> ordered) {
    for (String written : part.namePositions.keySet()) {
      String name = spelling.apply(written);
      if (!definitions.containsKey(name) || ordered.contains(name)) {
        continue;
      }
      if (path.contains(name)) {
        String cycle = String.join(" -> ", path.subList(path.indexOf(name), path.size()));
        throw definition(name)
            .source
            .mistake("these definitions form a cycle: " + cycle + " -> " + name);
      }
      if (path.size() == Parser.DEEPEST_NESTING) {
        throw source.mistake("definitions nest deeper than " + Parser.DEEPEST_NESTING + " levels");
      }
      path.add(name);
      collect(definition(name), spelling, path, ordered);
      ordered.add(path.remove(path.size() - 1));
    }
  }

  private Formula definition(String name) {
    return Objects.requireNonNull(definitions.get(name));
  }

  @Override
  public String toString() {
    return text();
  }
}
