package org.bernfem.api.form;

/**
 * Marks a {@link WeakForm} of second order in time, with d²u/dt² in place of du/dt. Its variables
 * are the unknowns and then their rates. The terms get a state of the unknowns alone.
 */
public interface HasInertia {}
