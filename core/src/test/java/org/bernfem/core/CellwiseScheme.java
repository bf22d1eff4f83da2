package org.bernfem.core;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import org.bernfem.api.InputException;
import org.bernfem.api.element.Element;
import org.bernfem.api.element.Elements;
import org.bernfem.api.equation.Place;
import org.bernfem.api.formula.Evaluator;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.mesh.Dimension;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.api.mesh.Shape;
import org.bernfem.api.plugin.Setting;
import org.bernfem.api.scheme.Boundaries;
import org.bernfem.api.scheme.Field;
import org.bernfem.api.scheme.Operator;
import org.bernfem.api.scheme.Projection;
import org.bernfem.api.scheme.Scheme;
import org.bernfem.api.scheme.Survey;

/**
 * One value in each cell. Its step bounds are whatever the case says, and u must not be negative.
 */
record CellwiseScheme(
    CellwiseScheme.Settings settings,
    Mesh mesh,
    Toys.HasRate equation,
    Boundaries boundaries,
    Elements elements)
    implements Scheme {
  record Settings(
      @Setting(help = "The survey's bound, of t.", byDefault = "0.2") Expr bound,
      @Setting(help = "The stages' bound, of t.", byDefault = "1/0") Expr stageBound,
      @Setting(help = "The spectral radius.", byDefault = "0", atLeast = 0) double radius,
      @Setting(help = "Whether it claims limiters.", defaultFrom = InOneDimension.class)
          boolean limited,
      @Setting(help = "Only 0 works.", byDefault = "0", atMost = 9) int degree) {}

  record InOneDimension(Dimension dimension) implements Setting.Default {
    @Override
    public String value() {
      return Boolean.toString(dimension.count() == 1);
    }
  }

  CellwiseScheme {
    if (settings.degree() == 1) {
      elements.of(Shape.INTERVAL, 1);
    } else if (settings.degree() == 2) {
      throw new ArithmeticException("a slip");
    }
  }

  @Override
  public Operator operator() {
    return new CellwiseOperator();
  }

  /** Constants and the symbol u alone are evaluated without allocating. */
  private static DoubleBinaryOperator function(Expr formula) {
    if (formula.isConstant() || formula.name().equals("u")) {
      return (u, time) -> formula.isConstant() ? formula.value() : u;
    }
    Evaluator evaluator = new Evaluator(List.of("u", "t"), Vec.of(formula));
    return (u, time) -> evaluator.at(u, time)[0];
  }

  private final class CellwiseOperator implements Operator, Survey {
    private final DoubleBinaryOperator rate = function(equation.rate());
    private final DoubleBinaryOperator bound = function(settings.bound());
    private final DoubleBinaryOperator stageBound = function(settings.stageBound());
    private final Element element = Toys.constantElement();
    private double[] surveyed;
    private double surveyTime;

    @Override
    public long unknowns() {
      return mesh.cellCount();
    }

    @Override
    public double[] newState() {
      return new double[mesh.cellCount()];
    }

    @Override
    public double[] project(Vec formulas, double time, Projection projection) {
      Evaluator evaluator = new Evaluator(Place.SYMBOLS, formulas);
      double[] state = newState();
      Arrays.setAll(state, cell -> evaluator.at(Place.numbers(centre(cell), time, 0))[0]);
      if (!Arrays.stream(state).allMatch(Double::isFinite)) {
        throw new InputException("u is not finite");
      }
      return state;
    }

    private double[] centre(int cell) {
      return mesh.map(cell).position(Shape.INTERVAL.centre());
    }

    @Override
    public boolean isLimited() {
      return settings.limited();
    }

    @Override
    public double stage(
        double time,
        double[] from,
        double fromWeight,
        double rateWeight,
        double[] other,
        double otherWeight,
        double[] into) {
      for (int k = 0; k < into.length; k++) {
        into[k] =
            fromWeight * from[k]
                + rateWeight * rate.applyAsDouble(from[k], time)
                + otherWeight * other[k];
      }
      return stageBound.applyAsDouble(0, time);
    }

    @Override
    public Survey survey(double time, double[] state) {
      surveyed = state;
      surveyTime = time;
      return this;
    }

    @Override
    public Field field(double[] state) {
      return new Field() {
        @Override
        public Element element(int cell) {
          return element;
        }

        @Override
        public double[][] coefficients(int cell) {
          return new double[][] {{state[cell]}};
        }
      };
    }

    @Override
    public double stepBound() {
      return bound.applyAsDouble(0, surveyTime);
    }

    @Override
    public double spectralRadius() {
      return settings.radius();
    }

    @Override
    public double min(int field) {
      return extreme(field, Math::min);
    }

    @Override
    public double max(int field) {
      return extreme(field, Math::max);
    }

    private double extreme(int field, DoubleBinaryOperator pick) {
      double extreme = surveyed[0];
      for (double value : surveyed) {
        extreme = pick.applyAsDouble(extreme, value);
      }
      return field == 0 ? extreme : extreme * extreme;
    }

    @Override
    public double integral(int variable) {
      return 2 * Arrays.stream(surveyed).average().orElseThrow();
    }

    @Override
    public Optional<Fault> fault() {
      for (int cell = 0; cell < surveyed.length; cell++) {
        if (surveyed[cell] < 0 || !Double.isFinite(surveyed[cell])) {
          return Optional.of(
              new Fault("u", surveyed[cell], mesh.label(cell), List.of(centre(cell)[0])));
        }
      }
      return Optional.empty();
    }
  }
}
