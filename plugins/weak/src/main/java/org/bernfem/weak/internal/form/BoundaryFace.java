package org.bernfem.weak.internal.form;

import org.bernfem.api.equation.BoundaryCondition;

/** A face of an owned cell, with its condition. */
public record BoundaryFace(int cell, int face, BoundaryCondition condition) {}
