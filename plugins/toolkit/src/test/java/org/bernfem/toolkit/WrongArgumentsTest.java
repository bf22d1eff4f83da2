package org.bernfem.toolkit;

import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.List;
import java.util.stream.Stream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Operation;
import org.bernfem.api.kernel.Program;
import org.bernfem.api.linear.LinearMap;
import org.bernfem.api.linear.SparseMatrix;
import org.bernfem.api.mesh.Dimension;
import org.bernfem.toolkit.bernstein.BezierSimplex;
import org.bernfem.toolkit.bernstein.MassSolvers;
import org.bernfem.toolkit.bernstein.ProductMatrices;
import org.bernfem.toolkit.bernstein.SimplexBasis;
import org.bernfem.toolkit.bernstein.SimplexMass;
import org.bernfem.toolkit.bernstein.StroudRule;
import org.bernfem.toolkit.forms.FormBasis;
import org.bernfem.toolkit.forms.SimplexForm;
import org.bernfem.toolkit.linear.LinearMaps;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** The promised packages say what is wrong with a call. */
class WrongArgumentsTest {
  private static final SimplexBasis QUADRATIC = new SimplexBasis(2, 2);
  private static final SimplexForm EDGE = SimplexForm.whitney(new int[3], List.of(0, 1));

  private static Arguments says(String message, ThrowingCallable call) {
    return Arguments.of(message, call);
  }

  static Stream<Arguments> calls() {
    LinearMap two = LinearMap.of(SparseMatrix.identity(2));
    LinearMap three = LinearMap.of(SparseMatrix.identity(3));
    double[][][] shortCoefficient = {{new double[3]}};
    double[][] twoValues = {{5, 7}};
    return Stream.of(
        says("must ascend", () -> SparseMatrix.ofRows(2, new int[][] {{1, 0}}, twoValues)),
        says("must ascend", () -> SparseMatrix.ofRows(2, new int[][] {{1, 2}}, twoValues)),
        says("but 2 values", () -> SparseMatrix.ofRows(2, new int[][] {{1}}, twoValues)),
        says("values for 1", () -> SparseMatrix.ofRows(2, new int[2][0], twoValues)),
        says("row 1 has 1 entries", () -> LinearMaps.of(new double[][] {{2, 1}, {3}})),
        says("not symmetric", () -> LinearMaps.inverseOf(new double[][] {{2, 1}, {0, 2}})),
        says("and finite", () -> LinearMaps.inverseOf(new double[][] {{Double.NaN}})),
        says("-1 iterations", () -> new Program().routine().loop("flux", -1)),
        says("not 7", () -> new Dimension(7)),
        says("ADD number 2, not 1", () -> Expr.apply(Operation.ADD, Expr.ONE)),
        says("is made by", () -> Expr.apply(Operation.SYMBOL)),
        says("3 coordinates, but there must be 2", () -> QUADRATIC.values(new double[3])),
        says("no multi-index", () -> QUADRATIC.number(new int[] {0, 2, 1})),
        says("no multi-index", () -> QUADRATIC.domainPoint(new int[] {1, 1})),
        says("cannot be elevated", () -> QUADRATIC.elevationTo(1)),
        says("components of the direction", () -> QUADRATIC.derivative(1)),
        says(
            "5 coefficients, but there must be 6",
            () -> new BezierSimplex(QUADRATIC, new double[5])),
        says("barycentric", () -> new BezierSimplex(QUADRATIC, new double[6]).valueAt(0.2, 0.3)),
        says(
            "differ in their dimension",
            () -> SimplexMass.matrix(QUADRATIC, new SimplexBasis(3, 2))),
        says("no eigenvalue 3", () -> SimplexMass.eigenvalue(QUADRATIC, 3)),
        says(
            "7 coefficients", () -> MassSolvers.blockFactorization(QUADRATIC).apply(new double[7])),
        says("needs a point", () -> new StroudRule(2, 0)),
        says(
            "there must be 4",
            () -> new ProductMatrices(List.of(QUADRATIC), 2).matrix(shortCoefficient)),
        says("cannot take 2 numbers to 3", () -> three.apply(new double[2])),
        says("cannot multiply 3 x 3 by 2 x 2", () -> three.product().times(two.product())),
        says("cannot add 3 x 3 to 2 x 2", () -> two.product().plus(1, three.product())),
        says("another output size", () -> LinearMaps.sum(List.of(two, three))),
        says("at least one map", () -> LinearMaps.tensorProduct(List.of())),
        says("among the 3 vertices", () -> SimplexForm.of(new int[3], List.of(3))),
        says("must agree", () -> EDGE.plus(EDGE.derivative())),
        says("cannot be elevated", () -> EDGE.elevatedTo(0)),
        says("the rank is 3", () -> FormBasis.firstKind(2, 3, 1)),
        says("the lowest is 1", () -> FormBasis.secondKind(2, 1, 0)),
        says("no order", () -> FormBasis.firstKind(2, 1, 1).element(List.of(0, 1, 1))));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("calls")
  void areRefused(String message, ThrowingCallable call) {
    assertThatIllegalArgumentException().isThrownBy(call).withMessageContaining(message);
  }
}
