package org.bernfem.space.internal.maps;

import org.bernfem.api.kernel.Region;

/** One use of a linear map: from the entries of one region to those of another. */
public record Application(Region input, Region output) {}
