package org.bernfem.space.internal.layout;

import org.bernfem.api.element.Element;
import org.bernfem.api.element.ForwardingElement;
import org.bernfem.api.element.Quadrature;

/** A box whose collocating rule, and that of its faces, is Gauss-Lobatto's. */
public final class LobattoElement extends ForwardingElement {
  private final Element box;

  /** Takes an element that has such a rule, or a point. */
  public LobattoElement(Element box) {
    super(box);
    this.box = box;
  }

  @Override
  public Element face(int face) {
    return new LobattoElement(box.face(face));
  }

  @Override
  public Quadrature quadrature(int pointsPerDirection) {
    return box.lobattoRule()
        .filter(rule -> pointsPerDirection == degree() + 1)
        .orElseGet(() -> box.quadrature(pointsPerDirection));
  }
}
