package org.bernfem.integrators;

import org.bernfem.api.form.HasInertia;
import org.bernfem.api.form.WeakForm;
import org.bernfem.api.plugin.Plugin;
import org.bernfem.api.plugin.Registry;
import org.bernfem.integrators.internal.BackwardEuler;
import org.bernfem.integrators.internal.Bdf2;
import org.bernfem.integrators.internal.Dirk;
import org.bernfem.integrators.internal.ExplicitTableau;
import org.bernfem.integrators.internal.ForwardEuler;
import org.bernfem.integrators.internal.Imex;
import org.bernfem.integrators.internal.ImplicitTableau;
import org.bernfem.integrators.internal.MidpointTrajectory;
import org.bernfem.integrators.internal.Nystrom;
import org.bernfem.integrators.internal.Rk4;
import org.bernfem.integrators.internal.RungeKuttaTrajectory;
import org.bernfem.integrators.internal.Ssprk104;
import org.bernfem.integrators.internal.Ssprk2;
import org.bernfem.integrators.internal.Ssprk3;
import org.bernfem.integrators.internal.Ssprk4;
import org.bernfem.integrators.internal.Ssprk43;

/** Registers the time integrators. */
public final class IntegratorsPlugin implements Plugin {
  @Override
  public void register(Registry registry) {
    registry.add("forward-euler", ForwardEuler.class, "Forward Euler: order 1, one stage, SSP");
    registry.add("ssprk2", Ssprk2.class, "Heun's method: order 2, two stages, SSP");
    registry
        .add("ssprk3", Ssprk3.class, "Shu and Osher's method: order 3, three stages, SSP")
        .asDefault();
    registry.add("ssprk4", Ssprk4.class, "Spiteri and Ruuth's method: order 4, five stages, SSP");
    registry.add(
        "ssprk43",
        Ssprk43.class,
        "Kraaijevanger's method: order 3, four stages, SSP for two Euler bounds");
    registry.add(
        "ssprk104",
        Ssprk104.class,
        "Ketcheson's method: order 4, ten stages, SSP for six Euler bounds");
    registry.add(
        "rk4", Rk4.class, "The classical Runge-Kutta method: order 4, four stages, not SSP");
    registry.add(
        "tableau",
        ExplicitTableau.class,
        "An explicit Runge-Kutta method, from its Butcher tableau");
    registry.add(
        "implicit-tableau",
        ImplicitTableau.class,
        "A diagonally implicit Runge-Kutta method, from its Butcher tableau");
    registry.add("backward-euler", BackwardEuler.class, "Implicit Euler: order 1, SSP");
    registry.add("bdf2", Bdf2.class, "Backward differences: order 2, one solve a step");
    registry
        .add("dirk", Dirk.class, "Alexander's implicit method: order 3, three solves, L-stable")
        .asDefaultFor(WeakForm.class);
    registry.add(
        "imex",
        Imex.class,
        "For weak forms: implicit diffusion and decay, explicit reaction; order 1");
    registry
        .add(
            "nystrom",
            Nystrom.class,
            "For weak forms with inertia: explicit, order 4, three mass solves")
        .asDefaultFor(HasInertia.class);
    registry
        .add("runge-kutta", RungeKuttaTrajectory.class, "Classical Runge-Kutta in substeps")
        .asDefault();
    registry.add(
        "midpoint",
        MidpointTrajectory.class,
        "The implicit midpoint rule, by fixed-point iteration");
  }
}
