package org.bernfem.core.internal.setup.elements;

import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.bernfem.api.InputException;
import org.bernfem.api.element.Element;
import org.bernfem.api.element.ElementType;
import org.bernfem.api.element.Elements;
import org.bernfem.api.mesh.Shape;
import org.bernfem.core.internal.casefile.Table;
import org.bernfem.core.internal.wiring.Wiring;

/** The standard elements, but for the shapes to which {@code [elements]} gives other types. */
public final class ChosenElements implements Elements {
  private final Elements standard;
  private final Map<Shape, ElementType> types = new EnumMap<>(Shape.class);
  private final Map<List<Integer>, Map<Shape, Element>> known = new HashMap<>();

  public ChosenElements(Elements standard, Table section, Wiring wiring) {
    this.standard = standard;
    List<Shape> shapes = Stream.of(Shape.values()).filter(shape -> shape != Shape.POINT).toList();
    section.acceptOnly(shapes.stream().map(Shape::toString).toList(), "shape");
    for (Shape shape : shapes) {
      if (section.get(shape.toString()).isPresent()) {
        types.put(shape, wiring.build(ElementType.class, section.pluginSection(shape.toString())));
      }
    }
  }

  @Override
  public synchronized Element of(Shape shape, List<Integer> degrees) {
    ElementType type = types.get(shape);
    if (type == null) {
      return standard.of(shape, degrees);
    }
    Element element =
        known
            .computeIfAbsent(List.copyOf(degrees), absent -> new EnumMap<>(Shape.class))
            .computeIfAbsent(shape, absent -> type.element(degrees));
    if (element.shape() != shape) {
      throw new InputException(
          "[elements] gives a " + shape + " the element of a " + element.shape());
    }
    return element;
  }
}
