package org.bernfem.dg.internal.cell;

import com.google.common.base.Suppliers;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bernfem.api.InputException;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Operation;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.kernel.Loop;
import org.bernfem.api.kernel.Region;
import org.bernfem.space.internal.layout.FaceLayout;
import org.bernfem.space.internal.passes.FieldPass;

/**
 * Turns formulas that sum over a cell's nodes or points into loops. Each sum is a symbol until a
 * result needs it; sums that do not wait for each other then share a loop.
 */
final class CellLoops {
  /** What a loop runs over. */
  enum Domain {
    CELL,
    NODES,
    POINTS,
    FACE_NODES,
    FACE_POINTS
  }

  /** Some symbols, and what appends the loops for them and then gives their reader. */
  private record Input(Domain scope, Vec symbols, Supplier<Function<Loop, Vec>> source) {}

  /** On {@link Domain#FACE_NODES} it has an entry for each face. */
  private record Reduction(Domain domain, Operation operation, Vec terms, Region results) {}

  private final FieldPass.Draft pass;
  private final FaceLayout faces;
  private final Map<String, Input> inputs = new HashMap<>();
  private final Map<String, Reduction> reductionOf = new HashMap<>();
  private final List<Reduction> waiting = new ArrayList<>();

  CellLoops(FieldPass.Draft pass) {
    this.pass = pass;
    faces = pass.cells().reference().faces();
  }

  /**
   * Symbols for what loops over a domain can read; or all loops, if that is the cell. The source is
   * asked once, if at all.
   */
  Vec input(Domain scope, int size, Supplier<Function<Loop, Vec>> source) {
    int first = inputs.size();
    Input input =
        new Input(
            scope,
            Vec.of(size, k -> Expr.symbol("(cell " + (first + k) + ")")),
            Suppliers.memoize(source::get));
    input.symbols().components().forEach(symbol -> inputs.put(symbol.name(), input));
    return input.symbols();
  }

  /** Symbols for the sum or an extremum of terms. Over the cell itself, that stores them. */
  Vec reduce(Domain domain, Operation operation, Vec terms) {
    Reduction reduction =
        new Reduction(domain, operation, terms, pass.cells().scratch(terms.size()));
    int size = entries(domain) * terms.size();
    Vec symbols =
        input(Domain.CELL, size, () -> loop -> reduction.results().atFirst(loop).get(0, size));
    symbols.components().forEach(symbol -> reductionOf.put(symbol.name(), reduction));
    waiting.add(reduction);
    return symbols;
  }

  private int entries(Domain domain) {
    return domain == Domain.FACE_NODES ? faces.faceCount() : 1;
  }

  /** Appends all that some values need, and a loop that hands them over. */
  void write(Domain domain, String name, Vec values, BiConsumer<Loop, Vec> sink) {
    Set<Reduction> needed = new HashSet<>();
    collect(values, needed);
    while (!needed.isEmpty()) {
      List<Reduction> ready =
          waiting.stream()
              .filter(next -> needed.contains(next) && awaited(next.terms()).findAny().isEmpty())
              .toList();
      ready.stream()
          .collect(Collectors.groupingBy(Reduction::domain, TreeMap::new, Collectors.toList()))
          .forEach(this::append);
      waiting.removeAll(ready);
      ready.forEach(needed::remove);
    }
    loop(domain, name, values, sink);
  }

  private Stream<Reduction> awaited(Vec terms) {
    return terms.symbols().stream()
        .flatMap(symbol -> Stream.ofNullable(reductionOf.get(symbol)))
        .filter(waiting::contains);
  }

  private void collect(Vec terms, Set<Reduction> needed) {
    for (Reduction reduction : awaited(terms).toList()) {
      if (needed.add(reduction)) {
        collect(reduction.terms(), needed);
      }
    }
  }

  private void append(Domain domain, List<Reduction> round) {
    if (domain != Domain.CELL) {
      Loop start = pass.routine().loop("first terms", entries(domain));
      round.forEach(
          own ->
              own.results()
                  .each(start)
                  .set(
                      0,
                      own.terms()
                          .map(
                              term ->
                                  Expr.of(
                                      own.operation() == Operation.ADD
                                          ? 0
                                          : own.operation() == Operation.MIN
                                              ? Double.POSITIVE_INFINITY
                                              : Double.NEGATIVE_INFINITY))));
    }
    loop(
        domain,
        "cell terms",
        round.stream().map(Reduction::terms).reduce(Vec::concat).orElseThrow(),
        (loop, all) -> {
          int first = 0;
          for (Reduction own : round) {
            Vec terms = all.slice(first, first + own.terms().size());
            first += terms.size();
            Loop.Cursor result =
                own.results()
                    .at(loop, item -> domain == Domain.FACE_NODES ? faces.faceOfNode(item) : 0);
            switch (domain == Domain.CELL ? Operation.CONSTANT : own.operation()) {
              case ADD -> result.add(0, terms);
              case MIN -> result.lower(0, terms);
              case MAX -> result.raise(0, terms);
              default -> result.set(0, terms);
            }
          }
        });
  }

  private void loop(Domain domain, String name, Vec values, BiConsumer<Loop, Vec> sink) {
    List<Input> used =
        values.symbols().stream()
            .flatMap(symbol -> Stream.ofNullable(inputs.get(symbol)))
            .distinct()
            .toList();
    if (used.stream().anyMatch(input -> input.scope() != Domain.CELL && input.scope() != domain)) {
      throw new InputException(
          "an indicator or a state limiter uses a node or a point outside the term that it was given to");
    }
    // A source may append loops, which must come first.
    List<Function<Loop, Vec>> readers = used.stream().map(input -> input.source().get()).toList();
    Loop loop =
        pass.routine()
            .loop(
                name,
                switch (domain) {
                  case CELL -> 1;
                  case NODES -> pass.cells().nodeCount();
                  case POINTS -> pass.cells().reference().rule().size();
                  case FACE_NODES -> faces.nodeCount();
                  case FACE_POINTS -> faces.pointCount();
                });
    Map<String, Expr> meanings = new HashMap<>();
    for (Input input : used) {
      Vec read = readers.get(used.indexOf(input)).apply(loop);
      IntStream.range(0, read.size())
          .forEach(k -> meanings.put(input.symbols().get(k).name(), read.get(k)));
    }
    sink.accept(loop, values.substitute(meanings));
  }
}
