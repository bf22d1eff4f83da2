package org.bernfem.core.internal.setup;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.bernfem.api.equation.ConservationLaw;
import org.bernfem.api.equation.Equation;
import org.bernfem.api.equation.Place;
import org.bernfem.api.equation.Quantity;
import org.bernfem.api.equation.State;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.core.internal.casefile.CaseFile;
import org.bernfem.core.internal.casefile.Definitions;
import org.bernfem.core.internal.casefile.Mistakes;
import org.bernfem.core.internal.casefile.Node;
import org.bernfem.core.internal.casefile.Table;
import org.bernfem.core.internal.fields.FurtherValues;
import org.bernfem.core.internal.parallel.Lockstep;
import org.bernfem.core.internal.setup.formulas.CaseFormulas;
import org.bernfem.core.internal.wiring.GivenTable;
import org.bernfem.core.internal.wiring.Wiring;

/** Reads {@code [equation]}, and what {@code [exact]} adds to it. */
final class EquationSections {
  private final CaseFile caseFile;
  private final Wiring wiring;
  private final Definitions definitions;
  private final LazyInitialValues initialValues;
  private final Lockstep ranks;

  EquationSections(
      CaseFile caseFile,
      Wiring wiring,
      Definitions definitions,
      LazyInitialValues initialValues,
      Lockstep ranks) {
    this.caseFile = caseFile;
    this.wiring = wiring;
    this.definitions = definitions;
    this.initialValues = initialValues;
    this.ranks = ranks;
  }

  Equation equation(Optional<Mesh> mesh) {
    Table section = Section.EQUATION.requiredIn(caseFile);
    Equation equation = wiring.build(Equation.class, section);
    Set<String> taken = new HashSet<>(Place.SYMBOLS);
    for (Quantity field :
        equation.fields(
            State.symbolic(equation, mesh.orElseThrow(Mistakes::consequence).dimension()))) {
      if (!taken.add(field.name())) {
        throw section
            .origin()
            .mistake(
                "the variable '"
                    + field.name()
                    + "' is named like another, or like one of "
                    + Place.SYMBOLS);
      }
    }
    definitions.refuseToShadow(equation.variables());

    return equation;
  }

  Equation withSoundFlux(Equation equation, Optional<Mesh> mesh) {
    if (equation instanceof ConservationLaw law && mesh.isPresent()) {
      return Section.EQUATION
          .orEmpty(caseFile)
          .origin()
          .blame(() -> new CaseFormulas(law, mesh.get().dimension()).checked(law));
    }
    return equation;
  }

  Section.ExactKeys exactKeys() {
    return wiring.settings(Section.ExactKeys.class, Section.EXACT.in(caseFile), List.of());
  }

  Optional<Manufactured> manufactured(Equation equation, Mesh mesh, GivenTable exact) {
    if (!exactKeys().manufactured().orElse(false)) {
      return Optional.empty();
    }
    Manufactured solution =
        new Manufactured(
            equation, exact.toVariables(equation), mesh.dimension(), !Section.TIME.isIn(caseFile));
    Map<String, Node> formulas = Section.EXACT.in(caseFile).entries();
    formulas.remove("manufactured");
    solution.fillIn(caseFile, formulas);
    solution.requireContinuousFlux(
        mesh, initialValues.time(), ranks, Section.EXACT.in(caseFile).origin());
    return Optional.of(solution);
  }

  static Map<String, Expr> exact(
      GivenTable given, Equation equation, Optional<FurtherValues> further) {
    given.acceptOnlyFieldsOf(
        equation,
        further.stream().flatMap(own -> own.derived().stream()).map(Quantity::name).toList());
    Map<String, Expr> exact = new LinkedHashMap<>();
    given.formulas().forEach((name, formula) -> exact.put(name, formula.expression(List.of())));
    return exact;
  }
}
