package org.bernfem.core.internal.setup.formulas;

import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.bernfem.api.InputException;
import org.bernfem.api.Spelling;
import org.bernfem.api.Warnings;
import org.bernfem.api.formula.CellGroups;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.core.internal.casefile.CaseFile;
import org.bernfem.core.internal.casefile.Definitions;
import org.bernfem.core.internal.casefile.TomlText;
import org.bernfem.core.internal.mesh.AssembledMesh;
import org.bernfem.core.internal.mesh.source.Materials;

/** Gives {@code in_group} and the name material their meaning on a mesh. */
public record MaterialFormulas(Materials materials) implements CellGroups {
  private static final Expr NUMBER = Expr.symbol("material");

  /**
   * Lets the case's formulas use the mesh's groups, and returns the mesh that they are meant for.
   */
  public static Mesh offer(
      AssembledMesh read, CaseFile caseFile, Definitions definitions, Warnings warnings) {
    List<String> words =
        Definitions.wordsIn(TomlText.document(caseFile.root()).toLowerCase(Locale.ROOT));
    AssembledMesh mesh = words.contains("in_group") ? read.withSetsAsMaterials() : read;
    Materials materials = mesh.materials();
    definitions.setGroups(new MaterialFormulas(materials));
    if (words.contains("material")) {
      materials.several().values().stream()
          .findFirst()
          .ifPresent(
              set ->
                  warnings.add(
                      "Some cells are in the groups %s, but 'material' is their first group alone; in_group(%d) is 1 in all cells of that group"
                          .formatted(set, set.get(1))));
    }
    return mesh;
  }

  @Override
  public Expr inGroup(String group) {
    int number =
        Stream.<Predicate<Mesh.Group>>of(
                own -> own.name().equals(group),
                own -> Integer.toString(own.number()).equals(group),
                own -> own.name().equalsIgnoreCase(group))
            .flatMap(reading -> materials.groups().stream().filter(reading))
            .findFirst()
            .orElseThrow(() -> unknown(group))
            .number();
    Expr isIn = NUMBER.equalTo(Expr.of(number));
    for (int set = 0; set < materials.sets().size(); set++) {
      isIn = materials.sets().get(set).contains(number) ? isIn.plus(isSet(set)) : isIn;
    }
    return isIn;
  }

  private InputException unknown(String group) {
    List<String> names = materials.groups().stream().map(Mesh.Group::name).toList();
    return new InputException(
        names.isEmpty() ? "the mesh has no groups of cells" : Spelling.hint(group, names));
  }

  @Override
  public Expr material() {
    Expr first = NUMBER;
    for (int set = 0; set < materials.sets().size(); set++) {
      first = Expr.choose(isSet(set), Expr.of(materials.sets().get(set).get(0)), first);
    }
    return first;
  }

  private static Expr isSet(int set) {
    return NUMBER.equalTo(Expr.of(-1 - set));
  }
}
