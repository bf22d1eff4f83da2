package org.bernfem.weak.internal.cg;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.bernfem.api.InputException;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.space.internal.continuous.ContinuousSpace;
import org.bernfem.toolkit.internal.linear.Dense;
import org.bernfem.weak.internal.form.Domain;
import org.bernfem.weak.internal.form.Form;
import org.bernfem.weak.internal.form.Jacobian;
import org.bernfem.weak.internal.form.Moment;
import org.bernfem.weak.internal.form.Residual;
import org.bernfem.weak.internal.form.Symbols;

/**
 * The constants that a steady problem leaves open: one for each unknown and body where no boundary
 * fixes the unknown and no equation depends on its level. One vertex of such a body is held during
 * the solve, and the result is shifted to the mean of the first guess.
 *
 * <p>Arrays by <em>pair</em> stand at {@code [body * width + unknown]}.
 */
final class FreeConstants implements Freedoms {

  /** A smaller share of the data is round-off. */
  private static final double NEGLIGIBLE = 1e-9;

  private final Discretization scheme;
  private final Domain domain;
  private final int width;
  private final Form form;
  private final Bodies bodies;

  /** By pair, whether the constant is open. */
  private final BitSet free = new BitSet();

  /** Those free pairs whose equations sum to their data alone, whatever the state. */
  private final BitSet conserved = new BitSet();

  private final double[] lumpedMasses;

  FreeConstants(Discretization scheme, double[] lumpedMasses) {
    this.scheme = scheme;
    this.lumpedMasses = lumpedMasses;
    domain = scheme.domain();
    width = scheme.width();
    form = scheme.forms().steady();
    bodies = new Bodies(scheme.space());
    double[] fixed = bodies.sums(scheme.boundary().counts(scheme.space()), width);
    if (Arrays.stream(fixed).anyMatch(count -> count == 0)) {
      classify(fixed);
    }
  }

  int count() {
    return free.cardinality();
  }

  Bodies bodies() {
    return bodies;
  }

  private void classify(double[] fixed) {
    Symbols symbols = domain.symbols();
    boolean isLinear = Jacobian.of(form, symbols).isLinear();
    double[] onValue =
        integrals((terms, k) -> dependence(terms, List.of(symbols.unknowns().get(k)), isLinear));
    double[] ofSum =
        integrals((terms, k) -> dependence(Vec.of(valueTerm(terms, k)), symbols.jet(), isLinear));
    List<double[]> effects =
        IntStream.range(0, width).mapToObj(k -> effectOfLevel(symbols.unknowns().get(k))).toList();
    for (int pair = 0; pair < fixed.length; pair++) {
      double effect = effects.get(pair % width)[pair / width];
      free.set(
          pair, fixed[pair] == 0 && (onValue[pair] == 0 || effect <= NEGLIGIBLE * onValue[pair]));
      conserved.set(pair, fixed[pair] == 0 && ofSum[pair] == 0);
      if (conserved.get(pair) && !free.get(pair)) {
        throw new InputException(
            "nothing changes the total of %s, so its steady state depends on where it starts; fix it on a boundary, or follow it with [time]"
                .formatted(nameOf(pair)));
      }
    }
  }

  /**
   * By body, how much a unit constant in an unknown changes the equations that no boundary
   * replaces; infinite unless it multiplies gradients alone. So an enclosed flow's pressure has no
   * effect.
   */
  private double[] effectOfLevel(String unknown) {
    Form derived = form.map(terms -> terms.map(term -> term.derivative(unknown)));
    boolean isInFluxAlone =
        form.parts().noneMatch(terms -> Jacobian.jumps(terms, List.of(unknown)))
            && derived.parts().noneMatch(domain.symbols()::dependOnState)
            && derived.parts().allMatch(terms -> Vec.of(width, k -> valueTerm(terms, k)).isZero());
    if (!isInFluxAlone) {
      return Dense.filled(bodies.count(), Double.POSITIVE_INFINITY);
    }
    double[] change = new Residual(domain, derived).at(Moment.at(0), domain.newVector());
    for (int entry : scheme.boundary().entries(scheme.space(), Components.range(0, width))) {
      change[entry] = 0;
    }
    double[] byNode = new double[change.length / width];
    for (int entry = 0; entry < change.length; entry++) {
      byNode[entry / width] += Math.abs(change[entry]);
    }
    return bodies.sums(byNode, 1);
  }

  private Expr valueTerm(Vec terms, int unknown) {
    return terms.get(unknown * domain.symbols().jetStride());
  }

  /** Zero wherever the terms cannot depend on the symbols, and positive elsewhere. */
  private static Expr dependence(Vec terms, List<String> names, boolean isLinear) {
    if (!isLinear) {
      return Collections.disjoint(terms.symbols(), names) ? Expr.ZERO : Expr.ONE;
    }
    return Vec.of(names.size(), k -> terms.map(term -> term.derivative(names.get(k)).abs()).sum())
        .sum();
  }

  /** By pair, the integral over cells and faces of a function of their terms, at the zero state. */
  private double[] integrals(BiFunction<Vec, Integer, Expr> ofUnknown) {
    Form derived =
        form.map(
            terms -> domain.symbols().valueTerms(Vec.of(width, k -> ofUnknown.apply(terms, k))));
    return bodies.sums(new Residual(domain, derived).at(Moment.at(0), domain.newVector()), width);
  }

  @Override
  public int[] entries(ContinuousSpace space, List<Integer> unknowns) {
    return FixedValues.marked(
        Dense.plus(scheme.boundary().counts(space), 1, held(space)), width, unknowns);
  }

  /** One at each held vertex. */
  private double[] held(ContinuousSpace space) {
    double[] marks = space.clearedCellValues(width);
    for (int pair : free.stream().toArray()) {
      for (int cell : bodies.firstCell(pair / width).stream().toArray()) {
        marks[Freedoms.vertexDof(space, cell, 0, pair % width, width)] = 1;
      }
    }
    return space.sum(marks, width);
  }

  @Override
  public double[] fixedValues(double[] guess) {
    double[] values = held(scheme.space());
    Dense.multiply(values, guess);
    return Dense.plus(scheme.boundary().at(0, 0), 1, values);
  }

  @Override
  public double[] balancingLoad(FormProblem problem, double[] guess) {
    double[] load = domain.newVector();
    if (!conserved.isEmpty()) {
      double[] imbalances = checkedImbalances(problem, guess, conserved);
      double[] measures = bodies.sums(lumpedMasses, 1);
      forEachEntry(
          conserved,
          (entry, pair) ->
              load[entry] =
                  lumpedMasses[entry / width] * imbalances[pair] / measures[pair / width]);
    }
    return load;
  }

  @Override
  public void checkSolution(FormProblem problem, double[] solution) {
    BitSet unchecked = (BitSet) free.clone();
    unchecked.andNot(conserved);
    if (!unchecked.isEmpty()) {
      checkedImbalances(problem, solution, unchecked);
    }
  }

  /** A finer rule shows how much of an imbalance is due to quadrature. */
  private double[] checkedImbalances(FormProblem problem, double[] state, BitSet pairs) {
    Moment moment = Moment.at(0);
    double[] imbalances = bodies.sums(problem.residual(moment, state), width);
    Residual finely = new Residual(domain, form, domain.pointsPerDirection() + 2);
    double[] finer = bodies.sums(finely.at(moment, state), width);
    double[] sizes = dataSizes(problem);
    for (int pair : pairs.stream().filter(pair -> sizes[pair] > 0).toArray()) {
      double share = Math.abs(finer[pair]) / sizes[pair];
      double doubt = Math.abs(finer[pair] - imbalances[pair]) / sizes[pair];
      String finding =
          String.format(
              Locale.ROOT,
              "no boundary fixes %s, so its source and inflow must cancel, but they leave %.3g, which is %.2g of their size",
              nameOf(pair),
              -finer[pair],
              share);
      if (share > Math.max(NEGLIGIBLE, scheme.settings().imbalance() + doubt)) {
        throw new InputException(
            "the data are incompatible: "
                + finding
                + "; correct them, or raise scheme.imbalance if the mesh is the cause");
      }
      if (share > NEGLIGIBLE + doubt) {
        scheme
            .warnings()
            .add("The data are slightly incompatible: " + finding + "; that part is left out");
      }
    }
    return imbalances;
  }

  /** By pair, the size of the source and inflow, and of what other unknowns' fixed values add. */
  private double[] dataSizes(FormProblem problem) {
    Moment moment = Moment.at(0);
    double[] added = problem.residual(moment, scheme.boundary().at(0, 0));
    Dense.addTo(added, -1, problem.residual(moment, domain.newVector()));
    Arrays.setAll(added, k -> Double.isFinite(added[k]) ? Math.abs(added[k]) : 0);
    return Dense.plus(
        integrals((terms, k) -> valueTerm(terms, k).abs()), 1, bodies.sums(added, width));
  }

  /** Each free pair gets the mean of the guess. */
  @Override
  public void shift(double[] solution, double[] guess) {
    double[] excess = Dense.plus(solution, -1, guess);
    Arrays.setAll(excess, entry -> excess[entry] * lumpedMasses[entry / width]);
    double[] integrals = bodies.sums(excess, width);
    double[] measures = bodies.sums(lumpedMasses, 1);
    forEachEntry(
        free, (entry, pair) -> solution[entry] -= integrals[pair] / measures[pair / width]);
  }

  private void forEachEntry(BitSet pairs, BiConsumer<Integer, Integer> action) {
    for (int entry = 0; !pairs.isEmpty() && entry < scheme.space().size() * width; entry++) {
      int pair = bodies.ofNode(entry / width) * width + entry % width;
      if (pairs.get(pair)) {
        action.accept(entry, pair);
      }
    }
  }

  private String nameOf(int pair) {
    String name = domain.symbols().unknowns().get(pair % width);
    return bodies.count() == 1
        ? name
        : name + " on one of the mesh's " + bodies.count() + " separate parts";
  }
}
