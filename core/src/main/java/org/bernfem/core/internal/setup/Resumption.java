package org.bernfem.core.internal.setup;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bernfem.api.equation.Equation;
import org.bernfem.api.equation.Quantity;
import org.bernfem.api.equation.State;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.api.parallel.Ranks;
import org.bernfem.api.scheme.Field;
import org.bernfem.api.scheme.Operator;
import org.bernfem.core.internal.casefile.CaseFile;
import org.bernfem.core.internal.casefile.Node;
import org.bernfem.core.internal.casefile.Origin;
import org.bernfem.core.internal.casefile.TomlText;
import org.bernfem.core.internal.run.TimeSettings;
import org.bernfem.core.internal.words.Words;

/** What a case must keep if it is to go on from a checkpoint. */
final class Resumption {
  private Resumption() {}

  /** The facts that give a checkpoint's coefficients their meaning. It is collective. */
  static Map<String, String> identity(
      CaseFile caseFile, Ranks ranks, Mesh mesh, Equation equation, Operator operator) {
    Field field = operator.field(operator.newState());
    double[] degree = {
      IntStream.range(0, mesh.cellCount()).map(cell -> field.element(cell).degree()).max().orElse(0)
    };
    ranks.max(degree);
    Map<String, String> facts = new LinkedHashMap<>();
    facts.put(
        "mesh",
        mesh.globalCellCount()
            + " cells with the fingerprint "
            + Long.toHexString(mesh.fingerprint()));
    facts.put(
        "fields",
        equation.fields(State.symbolic(equation, mesh.dimension())).stream()
            .map(Quantity::name)
            .toList()
            .toString());
    facts.put(
        "scheme", Section.SCHEME.in(caseFile).get("type").map(TomlText::of).orElse("a module's"));
    facts.put("kind of run", Section.TIME.isIn(caseFile) ? "in time" : "steady");
    facts.put("degree", Integer.toString((int) degree[0]));
    facts.put("number of unknowns", Long.toString(operator.unknowns()));
    return facts;
  }

  /** Refuses changes to what lies before the checkpoint. */
  static void refuseChangedPast(CaseFile caseFile) {
    Stream<Node> past =
        Stream.concat(
            Section.INITIAL.orEmpty(caseFile).entries().values().stream(),
            Section.TIME.orEmpty(caseFile).get("start").stream());
    Optional<Origin> changed = past.map(Node::origin).filter(Origin::isOption).findFirst();
    if (changed.isPresent()) {
      throw changed
          .get()
          .mistake("a resumed run starts from its checkpoint; to change this, start a new run");
    }
  }

  /** Refuses an end that the run has passed. */
  static void requireEndAfter(double time, TimeSettings settings, CaseFile caseFile) {
    if (settings.end() < time) {
      throw Section.TIME
          .in(caseFile)
          .get("end")
          .orElseThrow()
          .origin()
          .mistake(
              "must be at least the checkpoint's time "
                  + Words.number(time)
                  + ", but is "
                  + Words.number(settings.end()));
    }
  }
}
