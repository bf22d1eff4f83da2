package org.bernfem.api.formula;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.function.BinaryOperator;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;

/** An immutable column of expressions: a direction, a flux, the values of a state. */
public final class Vec {
  private final List<Expr> components;

  private Vec(List<Expr> components) {
    this.components = List.copyOf(components);
  }

  public static Vec of(Expr... components) {
    return new Vec(List.of(components));
  }

  public static Vec of(List<Expr> components) {
    return new Vec(components);
  }

  public static Vec of(int size, IntFunction<Expr> component) {
    Expr[] components = new Expr[Math.max(0, size)];
    for (int k = 0; k < size; k++) {
      components[k] = component.apply(k);
    }
    return of(components);
  }

  public static Vec constant(double... values) {
    return of(values.length, k -> Expr.of(values[k]));
  }

  public static Vec zero(int size) {
    return of(size, k -> Expr.ZERO);
  }

  /** The unit vector along an axis. */
  public static Vec unit(int size, int axis) {
    return zero(size).with(axis, Expr.ONE);
  }

  /** One symbol for each name. */
  public static Vec symbolsNamed(List<String> names) {
    return of(names.size(), k -> Expr.symbol(names.get(k)));
  }

  /** {@link Expr#choose} for each component. */
  public static Vec choose(Expr condition, Vec whereTrue, Vec whereFalse) {
    return whereTrue.zip(whereFalse, (a, b) -> Expr.choose(condition, a, b));
  }

  public int size() {
    return components.size();
  }

  public Expr get(int index) {
    return components.get(index);
  }

  public List<Expr> components() {
    return components;
  }

  /** A copy with one component replaced. */
  public Vec with(int index, Expr component) {
    Objects.checkIndex(index, size());
    return of(size(), k -> k == index ? component : get(k));
  }

  /** The components from {@code start} up to, but without, {@code end}. */
  public Vec slice(int start, int end) {
    return new Vec(components.subList(start, end));
  }

  public Vec concat(Vec tail) {
    return of(size() + tail.size(), k -> k < size() ? get(k) : tail.get(k - size()));
  }

  public Vec map(UnaryOperator<Expr> function) {
    return of(size(), k -> function.apply(get(k)));
  }

  /** Combines the components of two columns of equal size. */
  public Vec zip(Vec other, BinaryOperator<Expr> function) {
    if (other.size() != size()) {
      throw new IllegalArgumentException(
          "columns of " + size() + " and " + other.size() + " components do not combine");
    }
    return of(size(), k -> function.apply(get(k), other.get(k)));
  }

  public Vec plus(Vec other) {
    return zip(other, Expr::plus);
  }

  public Vec minus(Vec other) {
    return zip(other, Expr::minus);
  }

  public Vec times(Expr factor) {
    return map(component -> component.times(factor));
  }

  public Vec times(double factor) {
    return times(Expr.of(factor));
  }

  /** The product with the reciprocal, which costs one division for all components. */
  public Vec over(Expr divisor) {
    return times(divisor.reciprocal());
  }

  public Vec negated() {
    return map(Expr::negated);
  }

  public Expr sum() {
    return components.stream().reduce(Expr.ZERO, Expr::plus);
  }

  public Expr dot(Vec other) {
    return zip(other, Expr::times).sum();
  }

  /** The Euclidean length. */
  public Expr norm() {
    return size() == 1 ? get(0).abs() : dot(this).sqrt();
  }

  /** Whether every component is the constant zero. */
  public boolean isZero() {
    return components.stream().allMatch(component -> component.is(0));
  }

  /** These expressions with symbols replaced by name. */
  public Vec substitute(Map<String, Expr> replacements) {
    return transform(
        (node, operands) -> {
          if (node.operation() == Operation.SYMBOL) {
            return replacements.getOrDefault(node.name(), node);
          }
          return node.withOperands(operands);
        });
  }

  /** The names of the symbols that any component depends on, sorted. */
  public Set<String> symbols() {
    Set<String> names = new TreeSet<>();
    for (Expr node : nodes()) {
      if (node.operation() == Operation.SYMBOL) {
        names.add(node.name());
      }
    }
    return names;
  }

  /** Maps the graph from its leaves up: the rule gets a node and the images of its operands. */
  public Vec transform(BiFunction<Expr, Vec, Expr> rule) {
    List<Expr> nodes = nodes();
    IdentityHashMap<Expr, Expr> images = new IdentityHashMap<>(nodes.size());
    UnaryOperator<Expr> image = node -> Objects.requireNonNull(images.get(node));
    for (Expr node : nodes) {
      images.put(node, rule.apply(node, of(node.operands()).map(image)));
    }
    return map(image);
  }

  /** Every node of the graph once, each after its operands. */
  public List<Expr> nodes() {
    List<Expr> nodes = new ArrayList<>();
    Set<Expr> done = Collections.newSetFromMap(new IdentityHashMap<>());
    Deque<Expr> path = new ArrayDeque<>(components);
    while (!path.isEmpty()) {
      List<Expr> operands = path.element().operands();
      int open = 0;
      while (open < operands.size() && done.contains(operands.get(open))) {
        open++;
      }
      if (open < operands.size()) {
        path.push(operands.get(open));
      } else if (done.add(path.element())) {
        nodes.add(path.pop());
      } else {
        path.pop();
      }
    }
    return Collections.unmodifiableList(nodes);
  }

  @Override
  public String toString() {
    return components.toString();
  }
}
