package org.bernfem.weak.internal.mixed;

import java.util.List;

/**
 * What a boundary condition does to a mixed space.
 *
 * @param natural its terms in the weak form
 * @param fixedSpaces those whose traces it fixes
 * @param mismatch for these, the value less the given one
 */
public record Boundary(LinearTerms natural, List<Integer> fixedSpaces, LinearTerms mismatch) {}
