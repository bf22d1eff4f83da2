package org.bernfem.weak.internal.cg;

import com.google.common.base.Suppliers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.bernfem.api.ComputationException;
import org.bernfem.api.solver.Convergence;
import org.bernfem.api.solver.LinearSolver;
import org.bernfem.space.internal.layout.AllRanks;
import org.bernfem.toolkit.internal.linear.Dense;
import org.bernfem.weak.internal.accuracy.RefinedInverse;
import org.bernfem.weak.internal.accuracy.RowSizes;
import org.bernfem.weak.internal.form.Constraints;
import org.bernfem.weak.internal.form.Domain;
import org.bernfem.weak.internal.form.Form;
import org.bernfem.weak.internal.form.FormSystem;
import org.bernfem.weak.internal.form.Jacobian;
import org.bernfem.weak.internal.form.Moment;
import org.bernfem.weak.internal.form.Residual;

/** A form with its Jacobian, whose independent blocks are solved one after another. */
final class FormProblem {
  private final Discretization scheme;
  private final Constraints constraints;
  private final Unknown unknown;
  private final Residual residual;
  private final Jacobian jacobian;
  private final List<FormSystem> blocks;
  private final int[] fixedEntries;
  private final Supplier<EquationSizes> sizes;
  private final List<RefinedInverse> inverses = new ArrayList<>();

  /** The right side and the result of the latest solve. */
  private List<double[]> latest = List.of();

  private Optional<Moment> linearized = Optional.empty();

  /** What a linear solver's relative tolerance refers to. */
  enum Unknown {
    /** The new state, so that a good guess saves iterations. */
    STATE,
    /** Its change from the guess, for a step that divides that change by a short time. */
    CHANGE
  }

  FormProblem(Discretization scheme, Form form, Constraints constraints, Unknown unknown) {
    this.unknown = unknown;
    this.constraints = constraints;
    this.scheme = scheme;
    sizes = Suppliers.memoize(() -> new EquationSizes(scheme.space(), scheme.width()));
    Domain domain = scheme.domain();
    residual = new Residual(domain, form);
    jacobian = Jacobian.of(form, domain.symbols());
    blocks =
        jacobian.blocks().stream()
            .map(unknowns -> new FormSystem(domain, jacobian, unknowns, constraints))
            .toList();
    fixedEntries = constraints.entries(scheme.space(), Components.range(0, scheme.width()));
  }

  EquationSizes sizes() {
    return sizes.get();
  }

  boolean isLinear() {
    return jacobian.isLinear();
  }

  /** Whether the Jacobian is the same at all times and states. */
  boolean isConstant() {
    return isLinear() && !jacobian.dependsOnTime();
  }

  boolean isSymmetric() {
    return blocks.stream().allMatch(FormSystem::isSymmetric);
  }

  /** The form's integrals, at the fixed entries too. */
  double[] residual(Moment moment, double[] unknowns) {
    return residual.at(moment, unknowns);
  }

  /** Sets the fixed entries to zero, and returns the same vector. */
  double[] cleared(double[] vector) {
    for (int entry : fixedEntries) {
      vector[entry] = 0;
    }
    return vector;
  }

  /** Leaves of some integrals what the test functions see, and returns the same vector. */
  double[] tested(double[] integrals) {
    return cleared(scheme.degrees().tested(integrals));
  }

  /** Whether two vectors agree in the fixed entries of all ranks. */
  boolean agreeWhereFixed(double[] first, double[] second) {
    boolean differ = Arrays.stream(fixedEntries).anyMatch(k -> first[k] != second[k]);
    return !new AllRanks(scheme.space().ranks()).any(differ);
  }

  /** Takes the Jacobian at a state, unless it is the one at hand. */
  void linearize(Moment moment, double[] unknowns) {
    Moment relevant =
        jacobian.dependsOnTime() ? moment : new Moment(0, moment.step(), moment.share());
    if (!isLinear() || !linearized.equals(Optional.of(relevant))) {
      double[] kept = unknowns.clone();
      blocks.forEach(block -> block.linearize(moment, kept));
      inverses.clear();
      linearized = Optional.of(relevant);
    }
  }

  /** The Jacobian's product with a vector. */
  double[] times(double[] vector) {
    double[] product = scheme.domain().newVector();
    for (FormSystem block : blocks) {
      Components own = new Components(scheme.width(), block.unknowns());
      own.put(Dense.image(scheme.degrees().restricted(block), own.taken(vector)), product);
    }
    return product;
  }

  /**
   * Solves with the Jacobian for the free entries, or throws.
   *
   * @param subject the log's name for the solves; without it, the names of each block's unknowns
   * @return a new vector, with zeros at the fixed entries
   */
  double[] solve(Optional<String> subject, double[] rightSide, double[] guess) {
    double[] start = scheme.degrees().lowered(cleared(guess.clone()));
    if (unknown == Unknown.STATE) {
      return solveBlocks(subject, rightSide, start);
    }
    double[] remainder = Dense.plus(rightSide, -1, times(start));
    return Dense.plus(start, 1, solveBlocks(subject, remainder, new double[start.length]));
  }

  private double[] solveBlocks(Optional<String> subject, double[] rightSide, double[] solution) {
    for (int k = 0; k < blocks.size(); k++) {
      FormSystem block = blocks.get(k);
      if (inverses.size() == k) {
        inverses.add(
            new RefinedInverse(
                scheme.degrees().restricted(block),
                inverse(block),
                scheme.entries(block.width(), block.fixedEntries())));
      }
      Components own = new Components(scheme.width(), block.unknowns());
      double[] part = own.taken(solution);
      Convergence convergence = inverses.get(k).solve(own.taken(tested(rightSide.clone())), part);
      scheme.log().record(subject.orElseGet(() -> nameOf(block)), convergence);
      own.put(part, solution);
    }
    latest = List.of(rightSide, solution);
    return solution;
  }

  private LinearSolver.Inverse inverse(FormSystem block) {
    if (scheme.degrees().areAmong(block.unknowns())) {
      return scheme.degrees().inverse(block, constraints);
    }
    LinearSolver.Inverse inverse = scheme.settings().solver().prepare(block);
    return block.width() == 1 ? inverse : new BalancedInverse(block, inverse);
  }

  /**
   * Throws or warns if round-off decides much of the latest solve's result.
   *
   * @param norms gives the size of each unknown in a vector
   */
  void requireDetermined(UnaryOperator<double[]> norms) {
    for (int k = 0; k < blocks.size() && !jacobian.isLaplacian(); k++) {
      List<Integer> unknowns = blocks.get(k).unknowns();
      Components own = new Components(scheme.width(), unknowns);
      UnaryOperator<double[]> ofBlock =
          part -> {
            double[] whole = scheme.domain().newVector();
            own.put(part, whole);
            return own.taken(norms.apply(whole));
          };
      inverses
          .get(k)
          .requireDetermined(
              own.taken(latest.get(0)),
              own.taken(cleared(latest.get(1).clone())),
              ofBlock,
              unknowns.stream().map(scheme.equation().unknowns()::get).toList(),
              scheme.warnings());
    }
  }

  /** The sizes of the rows of the Jacobian at hand. */
  RowSizes rowSizes() {
    return new RowSizes(this::times, scheme.entries(scheme.width(), fixedEntries));
  }

  /** For a linear form: the state with the given fixed entries whose integrals equal a load. */
  double[] solveLinear(
      Optional<String> subject, Moment moment, double[] load, double[] fixed, double[] guess) {
    double[] lift = scheme.degrees().lowered(fixed.clone());
    double[] rightSide = tested(Dense.plus(load, -1, residual(moment, lift)));
    requireFinite(rightSide);
    linearize(moment, guess);
    double[] solution = solve(subject, rightSide, guess);
    Dense.addTo(solution, 1, lift);
    return solution;
  }

  /** Refuses integrals that are not finite. */
  void requireFinite(double[] integrals) {
    Optional<String> place = scheme.whereNotFinite(integrals);
    if (place.isPresent()) {
      throw new ComputationException(
          "the terms of "
              + place.get()
              + ", or their derivatives, are not finite; check the formulas there, and try a smaller step or another first guess");
    }
  }

  private String nameOf(FormSystem block) {
    return block.unknowns().stream()
        .map(scheme.equation().unknowns()::get)
        .collect(Collectors.joining("+"));
  }
}
