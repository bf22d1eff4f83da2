package org.bernfem.weak.internal.form;

import com.google.common.base.Suppliers;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.bernfem.api.formula.Vec;
import org.bernfem.space.internal.continuous.CellSystem;
import org.bernfem.space.internal.continuous.ContinuousSpace;
import org.bernfem.space.internal.layout.AllRanks;

/**
 * A form's Jacobian for some of its unknowns. A product takes any input, and leaves zeros at the
 * fixed entries. The kernels are built when first needed, and kept from one linearisation to the
 * next.
 */
public final class FormSystem implements CellSystem {
  private final Domain domain;
  private final Jacobian jacobian;
  private final List<Integer> unknowns;
  private final Constraints constraints;
  private final ContinuousSpace space;
  private final int[] fixedEntries;
  private final List<PointCoefficients> groups;
  private final Action bernstein = new Action(false);
  private final Action nodal = new Action(true);
  private final Map<Integer, FormSystem> lowerDegrees = new TreeMap<>();
  private Moment moment = Moment.at(0);
  private double[] state = {};

  /** Lays the system out, for {@link #linearize} to fill. It is collective. */
  public FormSystem(
      Domain domain, Jacobian jacobian, List<Integer> unknowns, Constraints constraints) {
    this(domain, jacobian, unknowns, constraints, domain.space());
  }

  private FormSystem(
      Domain domain,
      Jacobian jacobian,
      List<Integer> unknowns,
      Constraints constraints,
      ContinuousSpace space) {
    this.domain = domain;
    this.jacobian = jacobian;
    this.unknowns = unknowns;
    this.constraints = constraints;
    this.space = space;
    fixedEntries = constraints.entries(space, unknowns);
    int points = domain.pointsPerDirection() - domain.space().degree() + space.degree();
    groups =
        domain
            .cellsAndFaces(faces -> !jacobian.on(faces, unknowns).stream().allMatch(Vec::isZero))
            .map(
                pieces ->
                    new PointCoefficients(domain, pieces, jacobian.on(pieces, unknowns), points))
            .toList();
  }

  /** Takes the derivatives at a state of all the form's unknowns, which it keeps. */
  public void linearize(Moment newMoment, double[] newState) {
    moment = newMoment;
    state = newState;
    groups.forEach(group -> group.update(moment, state));
    lowerDegrees.values().forEach(lower -> lower.linearize(moment, state));
  }

  /** The positions of this system's components among the form's unknowns. */
  public List<Integer> unknowns() {
    return unknowns;
  }

  @Override
  public ContinuousSpace space() {
    return space;
  }

  @Override
  public int width() {
    return unknowns.size();
  }

  @Override
  public int[] fixedEntries() {
    return fixedEntries;
  }

  @Override
  public boolean hasGradientTerms() {
    return jacobian.hasGradientTerms(unknowns);
  }

  @Override
  public boolean isMass() {
    return width() == 1 && !hasGradientTerms() && holdsEverywhere(PointCoefficients::isUniform);
  }

  @Override
  public boolean isSymmetric() {
    return holdsEverywhere(group -> group.isSymmetric(space.layout().lanes()));
  }

  private boolean holdsEverywhere(Predicate<PointCoefficients> test) {
    return !new AllRanks(space.ranks()).any(!groups.stream().allMatch(test));
  }

  @Override
  public CellSystem withDegree(int degree) {
    if (degree == space.degree()) {
      return this;
    }
    return lowerDegrees.computeIfAbsent(
        degree,
        absent -> {
          ContinuousSpace lower = domain.space().withDegree(degree);
          FormSystem system = new FormSystem(domain, jacobian, unknowns, constraints, lower);
          system.linearize(moment, state);
          return system;
        });
  }

  @Override
  public void apply(double[] input, double[] output) {
    bernstein.apply(input, output);
  }

  @Override
  public double[] diagonal() {
    return bernstein.diagonal();
  }

  @Override
  public Nodal inNodalBasis() {
    return nodal;
  }

  @Override
  public Parts parts() {
    return PieceMatrices.of(space, width(), groups);
  }

  private final class Action implements Nodal {
    private final Supplier<List<Product>> products;

    Action(boolean isNodal) {
      products =
          Suppliers.memoize(
              () ->
                  groups.stream()
                      .map(group -> new Product(space, group, width(), isNodal))
                      .toList());
    }

    @Override
    public void apply(double[] input, double[] output) {
      double[] values = space.cellValues(width());
      products.get().forEach(product -> product.apply(input));
      space.sum(values, width(), output);
      clearFixed(output);
    }

    @Override
    public double[] diagonal() {
      double[] values = space.cellValues(width());
      products.get().forEach(product -> product.diagonal(values));
      double[] diagonal = space.sum(values, width());
      clearFixed(diagonal);
      return diagonal;
    }
  }
}
