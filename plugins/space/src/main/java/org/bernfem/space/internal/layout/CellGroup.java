package org.bernfem.space.internal.layout;

import org.bernfem.api.element.Element;

/**
 * Cells that run the same kernels.
 *
 * @param index the position among the layout's groups
 */
public record CellGroup(int index, Element element, boolean isAffine) {}
