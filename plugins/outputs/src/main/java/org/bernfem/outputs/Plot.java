package org.bernfem.outputs;

/** The sampled fields of a solution, ready to be drawn. */
interface Plot {
  /** The figure of one field, at a moment given in words. */
  Figure figure(Lettering lettering, int field, String name, String moment);
}
