package org.bernfem.distribution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.stream.Stream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.bernfem.api.InputException;
import org.bernfem.api.element.Element;
import org.bernfem.api.element.ElementType;
import org.bernfem.api.element.ForwardingElement;
import org.bernfem.api.element.Quadrature;
import org.bernfem.api.element.StandardElements;
import org.bernfem.api.equation.ConservationLaw;
import org.bernfem.api.equation.HasPositiveQuantities;
import org.bernfem.api.equation.HasSignedSpeeds;
import org.bernfem.api.equation.NumericalFlux;
import org.bernfem.api.equation.Place;
import org.bernfem.api.equation.Quantity;
import org.bernfem.api.equation.ScalarLaw;
import org.bernfem.api.equation.State;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.limiter.HasLocalBounds;
import org.bernfem.api.limiter.Limiter;
import org.bernfem.api.limiter.Pair;
import org.bernfem.api.limiter.PairLimiter;
import org.bernfem.api.linear.LinearMap;
import org.bernfem.api.linear.SparseMatrix;
import org.bernfem.api.mesh.Dimension;
import org.bernfem.api.mesh.Shape;
import org.bernfem.api.plugin.Plugin;
import org.bernfem.api.plugin.Registry;
import org.bernfem.api.time.Stages;
import org.bernfem.api.time.TimeIntegrator;
import org.bernfem.api.time.WeakFormIntegrator;
import org.bernfem.api.time.WeakFormStages;
import org.bernfem.core.Run;
import org.bernfem.equations.internal.gas.Acoustics;
import org.bernfem.equations.internal.gas.Euler;
import org.bernfem.equations.internal.scalar.Advection;
import org.bernfem.equations.internal.scalar.Burgers;
import org.bernfem.testing.Cases;
import org.bernfem.testkit.ElementContract;
import org.bernfem.testkit.EquationContract;
import org.bernfem.testkit.FluxContract;
import org.bernfem.testkit.IntegratorContract;
import org.bernfem.testkit.Law;
import org.bernfem.testkit.LimiterContract;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The shipped plugins keep their contracts, and wrong ones are caught. */
class ContractsTest {
  static <T> Stream<Class<? extends T>> shipped(Class<T> point) {
    Set<Class<? extends T>> found = new LinkedHashSet<>();
    Registry.Entry ignored =
        (Registry.Entry)
            Proxy.newProxyInstance(
                Registry.class.getClassLoader(),
                new Class<?>[] {Registry.Entry.class},
                (proxy, method, arguments) -> proxy);
    for (Plugin plugin : ServiceLoader.load(Plugin.class)) {
      plugin.register(
          (name, type, summary) -> {
            if (point.isAssignableFrom(type)) {
              found.add(type.asSubclass(point));
            }
            return ignored;
          });
    }
    assertThat(found).isNotEmpty();
    return found.stream();
  }

  private static void check(Object contract) throws Throwable {
    for (ThrowingCallable test : testsOf(contract)) {
      test.call();
    }
  }

  private static List<ThrowingCallable> testsOf(Object contract) {
    return Stream.of(contract.getClass().getMethods())
        .filter(method -> method.isAnnotationPresent(Test.class))
        .<ThrowingCallable>map(method -> () -> invoke(method, contract))
        .toList();
  }

  private static void invoke(Method method, Object contract) throws Throwable {
    try {
      method.invoke(contract);
    } catch (InvocationTargetException failure) {
      throw failure.getCause();
    }
  }

  static DynamicTest test(Class<?> type, Object contract) {
    return DynamicTest.dynamicTest(type.getSimpleName(), () -> check(contract));
  }

  private static List<Law> laws() {
    Dimension plane = new Dimension(2);
    return Stream.concat(
            Law.samples().stream(),
            Stream.of(
                new Law(new Euler(Euler.Settings.of(1.4), plane), 2),
                new Law(new Burgers(), 2),
                new Law(new Acoustics(plane), 2),
                new Law(water(), 2)))
        .toList();
  }

  private static ConservationLaw water() {
    try (Run run =
        Cases.text(
                Cases.grid("quadrilateral", 1),
                "equation.type=shallow-water",
                "time.end=1",
                "initial={depth=1, velocity_x=0, velocity_y=0}",
                "boundary.default.type=land")
            .open()) {
      return (ConservationLaw) run.equation();
    }
  }

  @TestFactory
  Stream<DynamicTest> equations() {
    Class<?> formulaLaw = lawOf("traffic").getClass();
    return shipped(ConservationLaw.class)
        // The viscous gas has no default viscosity, and inherits all that the contract checks.
        .filter(
            type ->
                !type.getPackage().equals(formulaLaw.getPackage())
                    && type.getSuperclass() != Euler.class)
        .map(
            type ->
                test(
                    type,
                    new EquationContract(type) {
                      @Override
                      protected ConservationLaw create(Dimension dimension) {
                        return type == Advection.class
                            ? new Advection(
                                new Advection.Settings(
                                    Collections.nCopies(dimension.count(), Expr.of(0.7)),
                                    Optional.empty()),
                                dimension)
                            : super.create(dimension);
                      }
                    }));
  }

  private static ConservationLaw lawOf(String example, String... changes) {
    try (Run run = Cases.example(example, changes).open()) {
      return (ConservationLaw) run.equation();
    }
  }

  /** The formula equation has no defaults, so the examples supply its formulas. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "traffic |",
        "isothermal-gas |",
        "brio-wu |",
        "sonic-sod | equation={type='gas', pressure='0.4 * internal_energy'}",
        "traffic | equation={type='formula', variables=['cars'], flux_x=['sin(3 * cars)']}",
        "traffic | equation={type='formula', variables=['cars'], flux_x=['cars^2'], entropy='cars^4', entropy_flux=['1.6 * cars^5']}"
      })
  void formulaEquations(String example, String change) throws Throwable {
    ConservationLaw law = change == null ? lawOf(example) : lawOf(example, change);
    check(
        new EquationContract(law.getClass()) {
          @Override
          protected ConservationLaw create(Dimension dimension) {
            if (dimension.count() > 1) {
              throw new InputException("the formulas are for one dimension");
            }
            return law;
          }
        });
  }

  @TestFactory
  Stream<DynamicTest> fluxes() {
    List<Law> laws = laws();
    return shipped(NumericalFlux.class)
        .map(
            type ->
                test(
                    type,
                    new FluxContract(type) {
                      @Override
                      protected List<Law> laws() {
                        return laws;
                      }
                    }));
  }

  @TestFactory
  Stream<DynamicTest> limitersOnWater() {
    List<Law> laws = List.of(new Law(water(), 2));
    return shipped(Limiter.class)
        .map(
            type ->
                test(
                    type,
                    new LimiterContract(type) {
                      @Override
                      protected List<Law> laws() {
                        return laws;
                      }

                      @Override
                      protected boolean keepsPositivity() {
                        return Set.of("Positivity", "LowOrder").contains(type.getSimpleName());
                      }
                    }));
  }

  /** The tableaux have no defaults, and their own tests run the contract. */
  @TestFactory
  Stream<DynamicTest> integrators() {
    return shipped(TimeIntegrator.class)
        .filter(type -> !type.getSimpleName().endsWith("Tableau"))
        .map(type -> test(type, new IntegratorContract(type) {}));
  }

  @TestFactory
  Stream<DynamicTest> elements() {
    return shipped(ElementType.class)
        .flatMap(
            type ->
                (switch (type.getSimpleName()) {
                      case "Box" -> Stream.of(1, 2, 3);
                      case "Triangle" -> Stream.of(2);
                      default -> Stream.of(3);
                    })
                    .map(
                        dimension ->
                            test(
                                type,
                                new ElementContract(type) {
                                  @Override
                                  protected int dimension() {
                                    return dimension;
                                  }
                                })));
  }

  record Slow() implements ScalarLaw {
    @Override
    public Vec flux(Expr u, Place place) {
      return Vec.of(u.squared());
    }

    @Override
    public Expr waveSpeed(State state, Vec normal) {
      return state.get(0).abs();
    }
  }

  record OneSided(ConservationLaw law) implements NumericalFlux {
    @Override
    public Vec flux(State left, State right, Vec normal) {
      return law.flux(left, normal);
    }
  }

  record Lenient() implements PairLimiter, HasLocalBounds {
    @Override
    public Vec limit(Pair pair, Vec flux) {
      return pair.room().clip(flux).times(2);
    }
  }

  record Boastful() implements TimeIntegrator {
    @Override
    public void step(Stages stages, double time, double stepSize) {
      stages.stage(time, START, 1, stepSize, START, 0, RESULT);
    }

    @Override
    public int order() {
      return 2;
    }

    @Override
    public boolean isSsp() {
      return true;
    }

    @Override
    public double stabilityLimit() {
      return 2;
    }
  }

  /** The implicit midpoint rule as an extrapolation, which leaves the convex hull. */
  record Extrapolating() implements WeakFormIntegrator {
    @Override
    public void advance(WeakFormStages stages, double time, double stepSize) {
      stages.combine(START, 1, START, 0, RESULT);
      stages.solve(time + stepSize / 2, START, stepSize / 2, RESULT);
      stages.combine(RESULT, 2, START, -1, RESULT);
    }

    @Override
    public int order() {
      return 2;
    }

    @Override
    public boolean isSsp() {
      return true;
    }
  }

  record Thrifty(StandardElements standard) implements ElementType {
    @Override
    public Element element(List<Integer> degrees) {
      return new ForwardingElement(standard.of(Shape.INTERVAL, degrees)) {
        @Override
        public Quadrature quadrature(int points) {
          return super.quadrature(points - 1);
        }
      };
    }
  }

  record Backward() implements ScalarLaw, HasSignedSpeeds {
    @Override
    public Vec flux(Expr u, Place place) {
      return Vec.of(u);
    }

    @Override
    public Speeds signedSpeeds(State left, State right, Vec normal) {
      return Speeds.between(normal.get(0).negated(), normal.get(0).negated());
    }
  }

  record Convex() implements ScalarLaw, HasPositiveQuantities {
    @Override
    public Vec flux(Expr u, Place place) {
      return Vec.of(u);
    }

    @Override
    public List<Quantity> positiveQuantities(State state) {
      return List.of(new Quantity("square", state.get(0).squared()));
    }
  }

  record Downwind(ConservationLaw law) implements NumericalFlux {
    @Override
    public Vec flux(State left, State right, Vec normal) {
      Vec jump = right.values().minus(left.values()).times(law.waveSpeed(left, right, normal));
      return law.flux(left, normal).plus(law.flux(right, normal)).plus(jump).times(0.5);
    }
  }

  record Daring() implements TimeIntegrator {
    @Override
    public void step(Stages stages, double time, double stepSize) {
      stages.stage(time, START, 1, stepSize, START, 0, RESULT);
    }

    @Override
    public int order() {
      return 1;
    }

    @Override
    public boolean isSsp() {
      return true;
    }

    @Override
    public double stabilityLimit() {
      return 2.02;
    }
  }

  record Steep(StandardElements standard) implements ElementType {
    @Override
    public Element element(List<Integer> degrees) {
      return new ForwardingElement(standard.of(Shape.INTERVAL, degrees)) {
        @Override
        public double[][] derivatives(double[] point) {
          return super.derivatives(new double[] {2 * point[0]});
        }
      };
    }
  }

  record Weightless(StandardElements standard) implements ElementType {
    @Override
    public Element element(List<Integer> degrees) {
      return new ForwardingElement(standard.of(Shape.INTERVAL, degrees)) {
        @Override
        public LinearMap inverseMass() {
          return LinearMap.of(SparseMatrix.identity(size()));
        }
      };
    }
  }

  private static void assertCaught(Object contract, String claim) {
    assertThat(testsOf(contract))
        .anySatisfy(
            test ->
                assertThatThrownBy(test)
                    .isInstanceOf(AssertionError.class)
                    .hasMessageContaining(claim));
  }

  @Test
  void eachContractCatchesAWrongPlugin() {
    assertCaught(new EquationContract(Slow.class) {}, "wave speed");
    assertCaught(new EquationContract(Backward.class) {}, "waves must lie from");
    assertCaught(new EquationContract(Convex.class) {}, "the mean of square");
    assertCaught(new FluxContract(OneSided.class) {}, "right side loses");
    assertCaught(new FluxContract(Downwind.class) {}, "dissipation must not be negative");
    assertCaught(new LimiterContract(Lenient.class) {}, "bound");
    assertCaught(new IntegratorContract(Boastful.class) {}, "stated order");
    assertCaught(new IntegratorContract(Extrapolating.class) {}, "negative share");
    assertCaught(new IntegratorContract(Daring.class) {}, "stability limit");
    assertCaught(new ElementContract(Thrifty.class) {}, "must be exact");
    assertCaught(new ElementContract(Steep.class) {}, "difference quotient");
    assertCaught(new ElementContract(Weightless.class) {}, "inverse mass");
  }
}
