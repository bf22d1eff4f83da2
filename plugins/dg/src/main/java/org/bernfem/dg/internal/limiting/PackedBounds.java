package org.bernfem.dg.internal.limiting;

import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.kernel.Loop;
import org.bernfem.api.limiter.Bounds;

/** Bounds as kernels store them: all lower ones, then all upper ones. */
public final class PackedBounds {
  /** A bound that nothing reaches, and whose products stay finite. */
  public static final double UNBOUNDED = 1e100;

  private PackedBounds() {}

  public static Vec pack(Bounds bounds) {
    return bounds.lower().concat(bounds.upper());
  }

  public static Bounds unpack(Vec packed) {
    int count = packed.size() / 2;
    return new Bounds(packed.slice(0, count), packed.slice(count, 2 * count));
  }

  /** Bounds that leave this many numbers free. */
  public static Vec unbounded(int count) {
    return Vec.of(2 * count, k -> Expr.of(k < count ? -UNBOUNDED : UNBOUNDED));
  }

  /** Widens the bounds at a cursor to hold others. */
  public static void widen(Loop.Cursor packed, Bounds others) {
    packed.lower(0, others.lower());
    packed.raise(others.lower().size(), others.upper());
  }
}
