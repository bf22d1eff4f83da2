package org.bernfem.weak;

import org.bernfem.api.form.HasComplexAmplitudes;
import org.bernfem.api.form.VectorForm;
import org.bernfem.api.form.WeakForm;
import org.bernfem.api.plugin.Plugin;
import org.bernfem.api.plugin.Registry;
import org.bernfem.weak.internal.cg.CgScheme;
import org.bernfem.weak.internal.characteristics.CharacteristicsScheme;
import org.bernfem.weak.internal.hp.HpScheme;
import org.bernfem.weak.internal.vector.VectorScheme;

/** Registers the schemes for weak forms. */
public final class WeakPlugin implements Plugin {
  @Override
  public void register(Registry registry) {
    registry
        .add("cg", CgScheme.class, "Continuous Galerkin, for weak forms")
        .asDefaultFor(WeakForm.class);
    registry
        .add("hcurl", VectorScheme.OfCurl.class, "Edge elements, for fields with a curl")
        .asDefaultFor(VectorForm.OfCurl.class);
    registry
        .add("hdiv", VectorScheme.OfDivergence.class, "Face elements, for fields with a divergence")
        .asDefaultFor(VectorForm.OfDivergence.class);
    registry
        .add(
            "hp",
            HpScheme.class,
            "Continuous Galerkin with a degree for each cell, for linear steady forms in 2D")
        .asDefaultFor(HasComplexAmplitudes.class);
    registry.add(
        "characteristics",
        CharacteristicsScheme.class,
        "Continuous Galerkin along the characteristics, for convection at any step");
  }
}
