package org.bernfem.weak.internal.form;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Operation;
import org.bernfem.api.formula.Vec;
import org.bernfem.space.internal.maps.Interner;
import org.bernfem.toolkit.internal.graph.DisjointSets;
import org.bernfem.weak.internal.pieces.Pieces;

/**
 * The exact derivatives of a form's terms by each entry of the unknowns' jet.
 *
 * @param isLinear whether the form is a linear function of the unknowns, plus data
 */
public record Jacobian(
    Symbols symbols, List<Form> columns, boolean isLinear, boolean dependsOnTime) {
  private static final Set<Operation> STEPS =
      Set.of(
          Operation.LESS, Operation.LESS_OR_EQUAL, Operation.EQUAL, Operation.FLOOR, Operation.IF);

  public static Jacobian of(Form form, Symbols symbols) {
    Interner interner = new Interner();
    List<Form> columns = new ArrayList<>();
    for (String name : symbols.jet()) {
      columns.add(
          form.map(terms -> interner.intern(terms.map(term -> term.derivativeWithLimits(name)))));
    }
    List<Vec> entries = columns.stream().flatMap(Form::parts).toList();
    boolean isLinear =
        entries.stream().noneMatch(symbols::dependOnState)
            && form.parts().noneMatch(terms -> jumps(terms, symbols.jet()));
    boolean dependsOnTime = entries.stream().anyMatch(column -> column.symbols().contains("t"));
    return new Jacobian(symbols, columns, isLinear, dependsOnTime);
  }

  /** A step in the unknowns has no derivative to show that it is not linear. */
  public static boolean jumps(Vec terms, List<String> jet) {
    return terms.nodes().stream()
        .filter(node -> STEPS.contains(node.operation()))
        .map(node -> node.operation() == Operation.IF ? node.operands().get(0) : node)
        .anyMatch(test -> !Collections.disjoint(test.symbols(), jet));
  }

  /** The sets of unknowns that no derivative joins, and that are solved one after another. */
  public List<List<Integer>> blocks() {
    DisjointSets sets = new DisjointSets(symbols.width());
    forEachEntry(
        (row, column) -> sets.join(row / symbols.jetStride(), column / symbols.jetStride()));
    return List.copyOf(
        IntStream.range(0, symbols.width())
            .boxed()
            .collect(Collectors.groupingBy(sets::representative, TreeMap::new, Collectors.toList()))
            .values());
  }

  /**
   * Whether it is a constant multiple of the Laplacian of one unknown, which round-off cannot
   * upset.
   */
  public boolean isLaplacian() {
    Expr factor = columns.get(1).inCells().get(1);
    return symbols.width() == 1
        && factor.isConstant()
        && columns.get(0).parts().allMatch(Vec::isZero)
        && IntStream.range(1, columns.size())
            .allMatch(
                k -> {
                  Vec column = columns.get(k).inCells();
                  return column.get(k).is(factor.value()) && column.with(k, Expr.ZERO).isZero();
                });
  }

  boolean hasGradientTerms(List<Integer> unknowns) {
    int stride = symbols.jetStride();
    BitSet differentiated = new BitSet();
    forEachEntry(
        (row, column) -> {
          if (row % stride > 0 || column % stride > 0) {
            differentiated.set(row / stride);
          }
        });
    return unknowns.stream().anyMatch(differentiated::get);
  }

  private void forEachEntry(BiConsumer<Integer, Integer> action) {
    for (int column = 0; column < columns.size(); column++) {
      for (Vec terms : columns.get(column).parts().toList()) {
        for (int row = 0; row < terms.size(); row++) {
          if (!terms.get(row).is(0)) {
            action.accept(row, column);
          }
        }
      }
    }
  }

  /** The rows of the matrix for some unknowns. Entries that are written alike are the same node. */
  List<Vec> on(Pieces pieces, List<Integer> unknowns) {
    int stride = symbols.jetStride();
    int size = unknowns.size() * stride;
    IntUnaryOperator inJet = k -> unknowns.get(k / stride) * stride + k % stride;
    return IntStream.range(0, size)
        .map(inJet)
        .mapToObj(row -> Vec.of(size, k -> columns.get(inJet.applyAsInt(k)).on(pieces).get(row)))
        .toList();
  }
}
