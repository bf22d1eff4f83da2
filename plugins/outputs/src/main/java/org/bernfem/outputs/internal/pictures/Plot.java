package org.bernfem.outputs.internal.pictures;

import java.awt.Shape;
import java.util.List;
import java.util.Optional;
import org.bernfem.outputs.internal.drawing.Figure;
import org.bernfem.outputs.internal.drawing.Lettering;

/** The sampled fields of a solution, ready to be drawn on the first rank. */
public interface Plot {
  /** The figure of one field, with the words that follow its name in the title. */
  Figure figure(Lettering lettering, int field, String name, String moment);

  Samples samples(int field);

  /** 1 on the edges of the cells, and NaN elsewhere; empty for a curve. */
  default Optional<Samples> edges() {
    return Optional.empty();
  }

  /** The outline that points to a position in a figure. */
  Shape marker(List<Double> position);
}
