package org.bernfem.equations.internal.formula;

import java.util.List;
import java.util.Optional;
import org.bernfem.api.formula.Formula;
import org.bernfem.api.plugin.Setting;

/** The keys of a {@link FormulaLaw}. Its formulas may use the variables besides place and time. */
record FormulaSettings(
    @Setting(help = "The names of the conserved variables.") List<String> variables,
    @Setting(help = "The flux along x: one formula for each variable.") List<Formula> fluxX,
    @Setting(help = "The flux along y, on a 2D or 3D mesh.") Optional<List<Formula>> fluxY,
    @Setting(help = "The flux along z, on a 3D mesh.") Optional<List<Formula>> fluxZ,
    @Setting(
            help =
                "The largest wave speed along the unit normal nx, ny, nz; the larger of its values at two states must bound every speed between them. A scalar law may leave it out.")
        Optional<Formula> waveSpeed,
    @Setting(help = "The right-hand side: one formula for each variable.")
        Optional<List<Formula>> source,
    @Setting(
            help =
                "The diffusive flux along x: one formula for each variable, which may use dx(), dy() and dz().")
        Optional<List<Formula>> diffusionX,
    @Setting(help = "The diffusive flux along y.") Optional<List<Formula>> diffusionY,
    @Setting(help = "The diffusive flux along z.") Optional<List<Formula>> diffusionZ,
    @Setting(
            help =
                "A term on the left-hand side that is linear in dx(), dy() and dz(): one formula for each variable.")
        Optional<List<Formula>> product,
    @Setting(help = "A further right-hand side, taken implicitly: one formula for each variable.")
        Optional<List<Formula>> stiffSource,
    @Setting(
            help =
                "Quantities that must stay positive, each concave where those before it are positive; a density comes first.",
            byDefault = "[]")
        List<Formula> positive,
    @Setting(
            help = "The quantities that limiters watch and bound; without them, the variables.",
            byDefault = "[]")
        List<Formula> bounded,
    @Setting(help = "Names from [define] that are reported beside the variables.", byDefault = "[]")
        List<Formula> derived,
    @Setting(help = "A convex entropy.") Optional<Formula> entropy,
    @Setting(help = "The entropy's flux: one formula for each axis.")
        Optional<List<Formula>> entropyFlux,
    @Setting(help = "The least signed wave speed along nx, ny, nz, for the flux hll.")
        Optional<Formula> slowestWave,
    @Setting(help = "The greatest signed wave speed along nx, ny, nz, for the flux hll.")
        Optional<Formula> fastestWave,
    @Setting(
            help =
                "Lists of variables that form vectors, which walls reflect; without it, those named NAME_x, NAME_y and NAME_z.")
        Optional<List<List<String>>> vectors) {}
