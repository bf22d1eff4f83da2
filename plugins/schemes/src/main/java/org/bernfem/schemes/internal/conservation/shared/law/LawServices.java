package org.bernfem.schemes.internal.conservation.shared.law;

import org.bernfem.api.element.Elements;
import org.bernfem.api.equation.ConservationLaw;
import org.bernfem.api.kernel.KernelCompiler;
import org.bernfem.api.kernel.Workers;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.api.parallel.Ranks;
import org.bernfem.api.scheme.Boundaries;

/** What every scheme for a conservation law is given. */
public record LawServices(
    Mesh mesh,
    ConservationLaw law,
    Elements elements,
    Boundaries boundaries,
    KernelCompiler compiler,
    Workers workers,
    Ranks ranks) {}
