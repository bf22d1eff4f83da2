package org.bernfem.weak.internal.form;

import org.bernfem.api.form.WeakCondition;

/** A face of an owned cell, with its condition. */
public record BoundaryFace(int cell, int face, WeakCondition condition) {}
