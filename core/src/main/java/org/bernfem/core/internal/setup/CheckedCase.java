package org.bernfem.core.internal.setup;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.bernfem.api.equation.Equation;
import org.bernfem.api.equation.Quantity;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.api.scheme.Scheme;

/** A case whose sections have been read and checked. {@link Problem} explains the components. */
record CheckedCase(
    Devices devices,
    Mesh mesh,
    Equation equation,
    Scheme scheme,
    Course course,
    Map<String, Expr> exact,
    List<Quantity> functionals,
    OutputSection output,
    List<Optional<Mesh.Location>> probes) {}
