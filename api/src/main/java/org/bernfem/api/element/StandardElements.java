package org.bernfem.api.element;

/**
 * The elements that are registered under the shapes' names, as a service for others that build on
 * them.
 */
public interface StandardElements extends Elements {}
