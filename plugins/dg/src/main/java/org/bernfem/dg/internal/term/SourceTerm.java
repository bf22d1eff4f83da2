package org.bernfem.dg.internal.term;

import java.util.Optional;
import org.bernfem.api.equation.HasSource;
import org.bernfem.api.equation.State;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.kernel.Loop;
import org.bernfem.api.kernel.Region;
import org.bernfem.space.internal.cells.CellProgram;

/**
 * A law's source.
 *
 * @param atPoints receives its loads, which a limited stage shares among the nodes
 */
public record SourceTerm(CellProgram cells, HasSource law, Region atPoints) implements Term {
  @Override
  public Optional<Vec> load(Loop points, State state) {
    Vec load =
        cells
            .source(law, points, state)
            .times(cells.geometry().measureRatio(points, point -> point));
    atPoints.each(points).set(0, load);
    return Optional.of(load);
  }
}
