package org.bernfem.weak.internal.cg;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.bernfem.api.Warnings;
import org.bernfem.api.form.HasInertia;
import org.bernfem.api.form.WeakForm;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.solver.SolveLog;
import org.bernfem.space.internal.continuous.ContinuousSpace;
import org.bernfem.weak.internal.accuracy.Entries;
import org.bernfem.weak.internal.form.Domain;
import org.bernfem.weak.internal.form.Form;
import org.bernfem.weak.internal.form.Forms;
import org.bernfem.weak.internal.form.Moment;
import org.bernfem.weak.internal.form.Residual;

/** What all parts of the scheme share. */
record Discretization(
    WeakForm equation,
    Domain domain,
    Forms forms,
    FixedValues boundary,
    LowerDegrees degrees,
    CgScheme.Settings settings,
    SolveLog log,
    Warnings warnings) {
  ContinuousSpace space() {
    return domain.space();
  }

  /** The number of unknowns at a node. */
  int width() {
    return domain.symbols().width();
  }

  boolean hasInertia() {
    return equation.ability(HasInertia.class).isPresent();
  }

  /** Those of a vector with some components at each node, of which some entries are fixed. */
  Entries entries(int components, int[] fixed) {
    double[] noise = space().noise(components);
    Arrays.stream(fixed).forEach(entry -> noise[entry] = 0);
    return new Entries(components, entry -> entry % components, noise, space().ranks());
  }

  /** The integral of each function. */
  double[] lumpedMasses() {
    Form one = Form.of(domain.symbols().valueTerms(Vec.of(width(), unknown -> Expr.ONE)));
    double[] all = new Residual(domain, one).at(Moment.at(0), domain.newVector());
    return new Components(width(), List.of(0)).taken(all);
  }

  /** Where a vector of the unknowns, or of their integrals, is not finite. It is collective. */
  Optional<String> whereNotFinite(double[] vector) {
    return NonFinite.find(space(), equation.unknowns(), vector).map(NonFinite::words);
  }
}
