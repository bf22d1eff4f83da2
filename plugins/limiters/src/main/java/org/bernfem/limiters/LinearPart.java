package org.bernfem.limiters;

import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.limiter.Cell;

/** A cell's linear function with the same mean and the same mean gradient. */
final class LinearPart {
  private final Cell cell;

  /** For each variable. */
  private final List<Vec> gradients;

  private final List<Vec> faceCentres;

  LinearPart(Cell cell) {
    this.cell = cell;
    Vec mean = cell.mean().values();
    List<Vec> traces = cell.faceMeans((inner, outer) -> inner.values().minus(mean));
    gradients =
        IntStream.range(0, mean.size())
            .mapToObj(
                k ->
                    IntStream.range(0, traces.size())
                        .mapToObj(
                            face -> cell.faces().get(face).area().times(traces.get(face).get(k)))
                        .reduce(Vec::plus)
                        .orElseThrow()
                        .over(cell.measure()))
            .toList();
    faceCentres =
        cell.faceMeans(
            (inner, outer) -> inner.place().position().minus(cell.mean().place().position()));
  }

  /** Its deviation from the mean, at an offset from the centroid. */
  Vec at(Vec offset) {
    return Vec.of(gradients.stream().map(offset::dot).toList());
  }

  Vec atFace(int face) {
    return at(faceCentres.get(face));
  }

  /** The new values if it replaces some variables, each with a share of its slope. */
  Function<Cell.Node, Vec> replacing(Vec isReplaced, Vec shares) {
    Vec mean = cell.mean().values();
    Vec replaces = cell.once(isReplaced);
    List<Vec> slopes =
        IntStream.range(0, mean.size())
            .mapToObj(k -> cell.once(gradients.get(k).times(shares.get(k))))
            .toList();
    return node ->
        Vec.of(
            mean.size(),
            k ->
                Expr.choose(
                    replaces.get(k),
                    mean.get(k).plus(slopes.get(k).dot(node.offset())),
                    node.state().get(k)));
  }
}
