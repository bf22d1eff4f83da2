package org.bernfem.api.output;

import java.util.List;
import java.util.function.UnaryOperator;
import org.bernfem.api.Unpromised;
import org.bernfem.api.equation.Quantity;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.scheme.Field;

/**
 * The fields that a run reports beyond its equation's, as a service: those with derivatives, and
 * statistics over time.
 */
@Unpromised
public interface FurtherFields {
  FurtherFields NONE =
      new FurtherFields() {
        @Override
        public List<String> names() {
          return List.of();
        }

        @Override
        public UnaryOperator<Field> appending(double time) {
          return field -> field;
        }
      };

  List<String> names();

  /**
   * What to show of each at a point: a formula of the symbolic state, and of the appended rows,
   * whose symbols are the names.
   */
  default List<Quantity> shown() {
    return asTheyAre(names());
  }

  /** Rows that are shown without change. */
  static List<Quantity> asTheyAre(List<String> names) {
    return names.stream().map(name -> new Quantity(name, Expr.symbol(name))).toList();
  }

  /**
   * What appends them to the rows of the current state's field. It outlasts later steps, and any
   * thread may use it.
   */
  UnaryOperator<Field> appending(double time);
}
