package org.bernfem.equations.internal.settings;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.bernfem.api.equation.Place;
import org.bernfem.api.equation.Quantity;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Formula;
import org.bernfem.api.formula.Vec;

/** A user's formulas in an equation's fields. */
public final class FieldFormulas {
  private FieldFormulas() {}

  /** Their values. A definition hides the field of its name. */
  public static Vec values(List<Formula> formulas, List<Quantity> fields, Place place) {
    Map<String, Expr> meanings = new LinkedHashMap<>();
    fields.forEach(field -> meanings.put(field.name(), field.value()));
    List<String> names =
        meanings.keySet().stream()
            .filter(name -> formulas.stream().noneMatch(own -> own.defines(name)))
            .toList();
    meanings.putAll(place.bindings());
    return Vec.of(formulas.size(), k -> formulas.get(k).expression(names)).substitute(meanings);
  }
}
