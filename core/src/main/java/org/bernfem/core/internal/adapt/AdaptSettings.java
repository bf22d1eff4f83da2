package org.bernfem.core.internal.adapt;

import java.util.Optional;
import org.bernfem.api.InputException;
import org.bernfem.api.limiter.Indicator;
import org.bernfem.api.plugin.Setting;
import org.bernfem.core.internal.mesh.adaptive.Marking;

/** The section {@code [adapt]}. */
public record AdaptSettings(
    @Setting(
            help = "How often a cell of the mesh may be split. With 0, the mesh stays as it is.",
            atLeast = 0,
            atMost = AdaptSettings.MOST_LEVELS)
        int levels,
    @Setting(
            help =
                "What tells, from 0 to 1, where finer cells are needed: a plugin, or a formula as the plugin 'formula' takes it.",
            byDefault = "auto")
        Indicator indicator,
    @Setting(
            help = "The most cells. Where the indicator is highest, they are split first.",
            atLeast = 1)
        Optional<Integer> maxCells,
    @Setting(
            help = "A cell is split where the indicator reaches this.",
            byDefault = "0.1",
            above = 0,
            atMost = 1)
        double splitAbove,
    @Setting(
            help =
                "Cells are merged where the indicator is below this in all of them. By default it is split_above over 2 to the degree.",
            atLeast = 0,
            atMost = 1)
        Optional<Double> mergeBelow,
    @Setting(
            help =
                "The layers of the finest cells around those that the indicator asks for. The mesh adapts again before a wave has crossed them.",
            byDefault = "6",
            atLeast = 1,
            atMost = 1000)
        int margin) {
  public static final int MOST_LEVELS = 20;

  public AdaptSettings {
    if (mergeBelow.orElse(0.0) > splitAbove) {
      throw new InputException(
          "'merge_below' must be at most split_above, which is "
              + splitAbove
              + ", but is "
              + mergeBelow.orElseThrow());
    }
  }

  /** Takes the cells that a wave crosses in one step, which the margin must cover too. */
  Marking marking(int degree, boolean merges, double travel) {
    return new Marking(
        levels,
        splitAbove,
        mergeBelow.orElse(Math.scalb(splitAbove, -degree)),
        Math.max(margin, (int) Math.ceil(travel)),
        maxCells.map(Long::valueOf).orElse(Long.MAX_VALUE),
        merges);
  }
}
