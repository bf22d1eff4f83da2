package org.bernfem.core.internal.setup.elements;

import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.bernfem.api.InputException;
import org.bernfem.api.element.Element;
import org.bernfem.api.element.ElementType;
import org.bernfem.api.element.StandardElements;
import org.bernfem.api.mesh.Shape;
import org.bernfem.core.internal.casefile.Origin;
import org.bernfem.core.internal.casefile.Table;
import org.bernfem.core.internal.plugin.Registration;
import org.bernfem.core.internal.plugin.Registrations;
import org.bernfem.core.internal.wiring.Wiring;

/** The registered element types, each built when a cell of its shape first needs it. */
public final class ElementCache implements StandardElements {
  private record Request(Shape shape, List<Integer> degrees) {}

  private final Registrations registrations;
  private final Wiring wiring;
  private final Map<Shape, ElementType> types = new EnumMap<>(Shape.class);
  private final Map<Request, Element> elements = new HashMap<>();

  public ElementCache(Registrations registrations, Wiring wiring) {
    this.registrations = registrations;
    this.wiring = wiring;
  }

  /** One element may be built from others, which rules out {@code computeIfAbsent}. */
  @Override
  public synchronized Element of(Shape shape, List<Integer> degrees) {
    Request request = new Request(shape, List.copyOf(degrees));
    Element element = elements.get(request);
    if (element == null) {
      element = type(shape).element(request.degrees());
      elements.put(request, element);
    }
    return element;
  }

  private ElementType type(Shape shape) {
    ElementType type = types.get(shape);
    if (type == null) {
      Map<String, Registration> known = registrations.of(ElementType.class);
      Registration plugin = known.get(shape.toString());
      if (plugin == null) {
        throw new InputException(
            "no plugin provides elements for the shape "
                + shape
                + "; there are elements for: "
                + String.join(", ", known.keySet()));
      }
      type = wiring.prepare(ElementType.class, plugin, new Table(Origin.NOWHERE), List.of()).get();
      types.put(shape, type);
    }
    return type;
  }
}
