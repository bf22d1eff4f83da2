package org.bernfem.dg.internal.rate;

import java.util.Optional;
import org.bernfem.api.equation.NumericalFlux;

/** The numerical flux on faces, and any two-point flux in the cells. */
public record Fluxes(NumericalFlux onFaces, Optional<NumericalFlux> inside) {}
