package org.bernfem.api.plan;

import java.util.List;
import java.util.function.IntToLongFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import org.bernfem.api.Unpromised;
import org.bernfem.api.kernel.Frame;

/**
 * The part of a field that an argument buffer shows in each batch.
 *
 * @param pages the field, or its pieces if it is too long for one array
 * @param start for each batch, its page times {@link Frame#MAX_ARRAY_LENGTH} plus the index of its
 *     slot 0
 */
@Unpromised
public record Binding(List<Supplier<FieldArray>> pages, IntToLongFunction start) {
  public static Binding of(Supplier<FieldArray> field, IntUnaryOperator start) {
    return new Binding(List.of(field), start::applyAsInt);
  }
}
