package org.bernfem.core.internal.setup;

import com.google.common.primitives.Ints;
import java.util.List;
import java.util.Locale;
import org.bernfem.api.limiter.Indicator;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.api.scheme.Scheme;
import org.bernfem.core.internal.adapt.AdaptSettings;
import org.bernfem.core.internal.casefile.CaseFile;
import org.bernfem.core.internal.casefile.Definitions;
import org.bernfem.core.internal.casefile.Mistakes;
import org.bernfem.core.internal.casefile.Node;
import org.bernfem.core.internal.casefile.Table;
import org.bernfem.core.internal.casefile.TomlText;
import org.bernfem.core.internal.mesh.adaptive.AdaptedMesh;
import org.bernfem.core.internal.wiring.Wiring;

/** Reads {@code [adapt]}. */
final class AdaptSection {
  private static final String LEVELS = "levels";
  private static final String INDICATOR = "indicator";

  private AdaptSection() {}

  /**
   * The levels, which the mesh and the data need before the rest can be read. A mistake in them is
   * reported with that.
   */
  static int levels(Table section, Definitions definitions) {
    section.respell(Section.ADAPT.keyNames());
    double given =
        new Mistakes()
            .attempt(() -> section.get(LEVELS).map(definitions::number).orElse(0.0))
            .orElse(0.0);
    return Ints.constrainToRange((int) given, 0, AdaptSettings.MOST_LEVELS);
  }

  static AdaptSettings read(CaseFile caseFile, Wiring wiring, Mesh mesh, Scheme scheme) {
    Table section = Section.ADAPT.in(caseFile);
    if (section.get(INDICATOR).orElse(section) instanceof Node.Text text
        && !wiring.has(Indicator.class, text.value().strip().toLowerCase(Locale.ROOT))) {
      Table formula = new Table(text.origin());
      formula.put("type", new Node.Text(text.origin(), "formula"));
      formula.put("strength", text);
      section.put(INDICATOR, formula);
    }

    if (!scheme.adapts() && mesh instanceof AdaptedMesh) {
      throw section
          .origin()
          .mistake(
              "the scheme %s needs a mesh that stays as it is; take 'dg' with a conservation law, or remove the section and use mesh.refine"
                  .formatted(
                      Section.SCHEME
                          .in(caseFile)
                          .get("type")
                          .map(TomlText::of)
                          .orElse("of this case")));
    }
    AdaptSettings settings = wiring.settings(AdaptSettings.class, section, List.of());
    if (settings.levels() > 0 && !(mesh instanceof AdaptedMesh)) {
      throw section.origin().mistake("needs the case's own mesh, which a module has replaced");
    }
    if (settings.maxCells().filter(most -> most < mesh.globalCellCount()).isPresent()) {
      throw section
          .get("max_cells")
          .orElseThrow()
          .origin()
          .mistake(
              "must be at least the mesh's own "
                  + mesh.globalCellCount()
                  + " cells, which are never merged");
    }
    return settings;
  }
}
