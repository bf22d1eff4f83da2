package org.bernfem.boundaries;

import org.bernfem.api.form.VectorForm;
import org.bernfem.api.plugin.Plugin;
import org.bernfem.api.plugin.Registry;
import org.bernfem.boundaries.internal.Absorbing;
import org.bernfem.boundaries.internal.Dirichlet;
import org.bernfem.boundaries.internal.GivenState;
import org.bernfem.boundaries.internal.Neumann;
import org.bernfem.boundaries.internal.Outflow;
import org.bernfem.boundaries.internal.Robin;
import org.bernfem.boundaries.internal.VectorConditions;
import org.bernfem.boundaries.internal.Wall;

/** Registers the boundary conditions. */
public final class BoundariesPlugin implements Plugin {
  @Override
  public void register(Registry registry) {
    registry
        .add("wall", Wall.class, "A slip wall, which reflects the equation's vectors")
        .orFor(
            VectorForm.class,
            VectorConditions.Closed.class,
            "For a vector form: a conductor, or a wall that no flux passes");
    registry.add("outflow", Outflow.class, "Free outflow: the state outside is the one inside");
    registry.add("land", Wall.class, "A coast: the same as 'wall'");
    registry.add(
        "radiation",
        Outflow.class,
        "For other equations than shallow water: the same as 'outflow'");
    registry.add("state", GivenState.class, "The state outside, given as in [initial]");
    registry
        .add("dirichlet", Dirichlet.class, "Fixed values of a weak form's unknowns")
        .orFor(VectorForm.class, VectorConditions.Value.class, "For a vector form: fixed values");
    registry
        .add(
            "neumann",
            Neumann.class,
            "A given inflow of a weak form, such as the normal derivative")
        .orFor(
            VectorForm.class,
            VectorConditions.Inflow.class,
            "For a vector form: a given load or inflow");
    registry.add(
        "absorbing", Absorbing.class, "Lets waves of one frequency leave, and a given one enter");
    registry.add("robin", Robin.class, "An inflow of a weak form that falls as the unknown rises");
  }
}
