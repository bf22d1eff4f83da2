package org.bernfem.schemes.internal.conservation.shared.continuous;

import org.bernfem.schemes.internal.conservation.shared.passes.FieldPass;
import org.bernfem.toolkit.internal.kernel.Region;

/**
 * A field that each cell writes its own part of, and whose parts are then combined at shared nodes.
 */
public final class NodeField {
  private final double[] values;
  private final int width;
  private final SharedNodes.OfWidth nodes;

  NodeField(double[] values, int width, SharedNodes.OfWidth nodes) {
    this.values = values;
    this.width = width;
    this.nodes = nodes;
  }

  public double[] values() {
    return values;
  }

  /** The batch's part, in a pass. */
  public Region in(FieldPass.Draft pass) {
    return pass.field(values, width);
  }

  /** Gives each node the sum over its cells. It is collective. */
  public void sum() {
    nodes.sum(values);
  }

  /**
   * For lower and then upper bounds, gives each node the widest of its cells'. It is collective.
   */
  public void widen() {
    nodes.widen(values);
  }
}
