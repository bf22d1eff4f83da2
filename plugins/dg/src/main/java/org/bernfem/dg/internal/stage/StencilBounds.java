package org.bernfem.dg.internal.stage;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bernfem.api.equation.HasVectorVariables;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.kernel.Loop;
import org.bernfem.api.kernel.Region;
import org.bernfem.api.kernel.Routine;
import org.bernfem.api.limiter.Pair;
import org.bernfem.api.plan.Step;
import org.bernfem.dg.internal.limiting.LimiterChain;
import org.bernfem.dg.internal.limiting.PackedBounds;
import org.bernfem.dg.internal.pairs.Pairs;
import org.bernfem.space.internal.cells.CellConstants;
import org.bernfem.space.internal.cells.CellProgram;
import org.bernfem.space.internal.cells.DiscreteSpace;
import org.bernfem.space.internal.law.RotatedSides;

/**
 * The local bounds of a batch's nodes from their own pairs, before those at one point are joined.
 */
final class StencilBounds {
  private StencilBounds() {}

  /** The step that writes each node's lower bounds and then its upper ones, from prepared pairs. */
  static Step writing(CellProgram cells, Pairs pairs, LimiterChain chain, Region bounds) {
    Routine routine = cells.program().routine();
    bounds
        .each(routine.loop("empty bounds", cells.nodeCount()))
        .set(0, chain.emptyBounds(cells.width()));
    Loop links = pairs.overLinks(routine, "link bounds");
    Pair pair = pairs.link(links).pair();
    PackedBounds.widen(bounds.at(links, pairs::first), chain.boundsFrom(pair));
    PackedBounds.widen(bounds.at(links, pairs::second), chain.boundsFrom(pair.reversed()));
    Loop faces = pairs.overFaceNodes(routine, "face bounds");
    PackedBounds.widen(bounds.at(faces, pairs::inner), chain.boundsFrom(pairs.face(faces).pair()));
    return Step.of(routine)
        .then(liftAtRotations(cells, chain.boundVariables(cells.width()), bounds));
  }

  /**
   * Bounds on a vector's components mean nothing in a turned frame. So nodes on a rotated periodic
   * face have none for vectors or a limiter's own quantities, and both sides limit alike.
   */
  private static Step liftAtRotations(CellProgram cells, List<Integer> variables, Region bounds) {
    DiscreteSpace space = cells.space();
    int[] turned =
        IntStream.range(0, space.mesh().cellCount())
            .filter(cell -> RotatedSides.turnVectors(space.services(), cell))
            .toArray();
    if (turned.length == 0) {
      return Step.none();
    }
    CellConstants isRotated =
        new CellConstants(
            cells,
            cell -> {
              double[] masks = new double[cells.nodeCount()];
              IntStream.range(0, cells.reference().faces().faceCount())
                  .filter(face -> space.mesh().rotation(cell, face).isPresent())
                  .flatMap(face -> Arrays.stream(cells.reference().element().faceNodes(face)))
                  .forEach(node -> masks[node] = 1);
              return masks;
            });
    List<Integer> components =
        Stream.concat(
                Stream.of(-1),
                space.law().ability(HasVectorVariables.class).orElseThrow().vectors().stream()
                    .flatMap(List::stream))
            .toList();
    Routine routine = cells.program().routine();
    Loop loop = routine.loop("rotated bounds", cells.nodeCount());
    Loop.Cursor node = bounds.each(loop);
    Vec own = node.get(0, bounds.width());
    Vec free = PackedBounds.unbounded(bounds.width() / 2);
    node.set(
        0,
        Vec.choose(
            isRotated.get(loop, k -> k),
            Vec.of(
                own.size(),
                k ->
                    (components.contains(variables.get(k % variables.size())) ? free : own).get(k)),
            own));
    return Step.of(routine).where(cells.batchesWith(Arrays.stream(turned)));
  }
}
