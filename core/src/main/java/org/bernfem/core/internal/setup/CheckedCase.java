package org.bernfem.core.internal.setup;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.bernfem.api.equation.Equation;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.api.scheme.Scheme;
import org.bernfem.core.internal.adapt.AdaptSettings;
import org.bernfem.core.internal.fields.Functional;
import org.bernfem.core.internal.fields.FurtherValues;

/** A case whose sections have been read and checked. {@link Problem} explains the components. */
record CheckedCase(
    Devices devices,
    Mesh mesh,
    Equation equation,
    Scheme scheme,
    Course course,
    Map<String, Expr> exact,
    List<Functional> functionals,
    FurtherValues further,
    OutputSection output,
    Supplier<List<Optional<Mesh.Location>>> probes,
    Optional<AdaptSettings> adapt) {}
