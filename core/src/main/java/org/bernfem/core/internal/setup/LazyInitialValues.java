package org.bernfem.core.internal.setup;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.bernfem.api.equation.Equation;
import org.bernfem.api.equation.GivenValues;
import org.bernfem.api.equation.InitialValues;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.core.internal.casefile.CaseFile;
import org.bernfem.core.internal.casefile.Definitions;
import org.bernfem.core.internal.wiring.Wiring;

/** Reads {@code [initial]} for the parts that are built before it. */
record LazyInitialValues(CaseFile caseFile, Wiring wiring, Definitions definitions)
    implements InitialValues {
  @Override
  public Optional<GivenValues> given() {
    return Optional.of(Section.INITIAL.orEmpty(caseFile))
        .filter(
            section ->
                !Set.of("projection", EarlierRun.KEY).containsAll(section.entries().keySet()))
        .map(section -> wiring.settings(Section.InitialKeys.class, section, List.of()).values());
  }

  @Override
  public double time() {
    return Section.TIME.orEmpty(caseFile).get("start").map(definitions::number).orElse(0.0);
  }

  /** An equation's variables at that time, as formulas of place. */
  Optional<Vec> variables(Equation equation) {
    return given().map(own -> own.toVariables(equation).substitute(Map.of("t", Expr.of(time()))));
  }
}
