package org.bernfem.api.equation;

/** Marks a law that is solved without limiters unless a case names some, such as acoustics. */
public interface HasSmoothSolutions {}
