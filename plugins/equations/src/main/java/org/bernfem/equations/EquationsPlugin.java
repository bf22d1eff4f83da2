package org.bernfem.equations;

import org.bernfem.api.plugin.Plugin;
import org.bernfem.api.plugin.Registry;
import org.bernfem.equations.internal.formula.FormulaGas;
import org.bernfem.equations.internal.formula.FormulaLaw;
import org.bernfem.equations.internal.formula.FormulaWeakForm;
import org.bernfem.equations.internal.gas.Acoustics;
import org.bernfem.equations.internal.gas.Euler;
import org.bernfem.equations.internal.gas.FarField;
import org.bernfem.equations.internal.gas.Inlet;
import org.bernfem.equations.internal.gas.NavierStokes;
import org.bernfem.equations.internal.gas.NoSlip;
import org.bernfem.equations.internal.gas.PressureOutlet;
import org.bernfem.equations.internal.gas.Ranocha;
import org.bernfem.equations.internal.scalar.Advection;
import org.bernfem.equations.internal.scalar.BuckleyLeverett;
import org.bernfem.equations.internal.scalar.Burgers;
import org.bernfem.equations.internal.scalar.Kpp;
import org.bernfem.equations.internal.vector.MaxwellCavity;
import org.bernfem.equations.internal.vector.MixedPoisson;
import org.bernfem.equations.internal.vector.VectorDiffusion;
import org.bernfem.equations.internal.water.NoSlipBank;
import org.bernfem.equations.internal.water.OpenSea;
import org.bernfem.equations.internal.water.Radiation;
import org.bernfem.equations.internal.water.River;
import org.bernfem.equations.internal.water.RoePike;
import org.bernfem.equations.internal.water.ShallowWater;
import org.bernfem.equations.internal.weak.Brusselator;
import org.bernfem.equations.internal.weak.Diffusion;
import org.bernfem.equations.internal.weak.ElasticSolid;
import org.bernfem.equations.internal.weak.ElasticWaves;
import org.bernfem.equations.internal.weak.Poisson;
import org.bernfem.equations.internal.weak.SineGordon;

/**
 * Registers the conservation laws, the weak forms, and the boundaries and fluxes that only one law
 * has.
 */
public final class EquationsPlugin implements Plugin {

  @Override
  public void register(Registry registry) {
    registry.add("advection", Advection.class, "A scalar carried by a given velocity");
    registry.add("burgers", Burgers.class, "Burgers' equation, with flux u^2/2 along each axis");
    registry.add("kpp", Kpp.class, "The rotating wave with flux (sin u, cos u), in 2D");
    registry.add(
        "buckley-leverett",
        BuckleyLeverett.class,
        "Two-phase flow in a porous medium, in 1D or 2D");
    registry.add("acoustics", Acoustics.class, "Linear sound waves of unit speed");
    registry.add("euler", Euler.class, "Compressible flow of an ideal gas");
    registry.add("gas", FormulaGas.class, "Compressible flow with any equation of state");
    registry.add("navier-stokes", NavierStokes.class, "Compressible flow of a viscous ideal gas");
    registry.add(
        "no-slip",
        NoSlip.class,
        "For a viscous gas: a wall that it sticks to, isothermal or adiabatic");
    registry.add(
        "ranocha", Ranocha.class, "For a gas: conserves entropy, and serves as a volume_flux");
    registry.add("far-field", FarField.class, "For a gas: the free stream, by Riemann invariants");
    registry.add(
        "inlet", Inlet.class, "For a gas: given total pressure, total enthalpy and direction");
    registry.add(
        "pressure-outlet",
        PressureOutlet.class,
        "For a gas: a given pressure where it leaves slower than sound");
    registry.add(
        "shallow-water", ShallowWater.class, "Shallow water over a bottom that may fall dry");
    registry.add(
        "open-sea", OpenSea.class, "For shallow water: a given elevation, with tidal constituents");
    registry.addFor(
        ShallowWater.class,
        "river",
        River.class,
        "For shallow water: a given total discharge into the mesh");
    registry.addFor(
        ShallowWater.class,
        "radiation",
        Radiation.class,
        "For shallow water: lets waves out, and holds the level");
    registry.addFor(
        ShallowWater.class,
        "no-slip",
        NoSlipBank.class,
        "For viscous shallow water: a bank that it sticks to");
    registry.add(
        "roe-pike", RoePike.class, "For shallow water: Lax-Friedrichs with an averaged speed");
    registry.add(
        "formula", FormulaLaw.class, "A conservation law written as formulas in the case file");
    registry.add("poisson", Poisson.class, "Poisson's equation; with [time], the heat equation");
    registry.add(
        "diffusion",
        Diffusion.class,
        "Diffusion, convection and reaction of a scalar, with tensor coefficients");
    registry.add(
        "elasticity",
        ElasticSolid.class,
        "The displacement and stress of an elastic solid under load");
    registry.add("sine-gordon", SineGordon.class, "The nonlinear wave equation u_tt = Δu - sin u");
    registry.add("brusselator", Brusselator.class, "Two species that react and diffuse");
    registry.add(
        "maxwell-cavity",
        MaxwellCavity.class,
        "The electric modes of a cavity, and the squares of their angular frequencies");
    registry.add("curl-curl", VectorDiffusion.CurlCurl.class, "curl(A curl u) + κ u = f");
    registry.add("grad-div", VectorDiffusion.GradDiv.class, "-grad(A div u) + κ u = f");
    registry.add(
        "mixed-poisson",
        MixedPoisson.class,
        "Poisson's equation for u and its flux, which each cell conserves");
    registry.add(
        "elastic-waves",
        ElasticWaves.class,
        "Elastic waves of one frequency, as complex amplitudes");
    registry.add(
        "weak-form", FormulaWeakForm.class, "A weak form written as formulas in the case file");
  }
}
