package org.bernfem.opencl.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.function.Supplier;
import java.util.stream.Stream;
import org.bernfem.core.Simulation;
import org.bernfem.testing.Cases;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Each case builds its kernels anew, which takes PoCL some seconds. */
class EveryFlowIT {
  @BeforeAll
  static void needsOpencl() {
    Flows.assumeDevice();
  }

  static Stream<Arguments> lawsAndCells() {
    return Stream.of(
            "interval",
            "triangle",
            "quadrilateral",
            "sector",
            "tetrahedron",
            "hexahedron",
            "prism",
            "pyramid")
        .flatMap(
            cell ->
                Stream.of("euler", "water", "formula")
                    .filter(
                        law ->
                            !law.equals("water")
                                || cell.equals("sector")
                                || Cases.dimension(cell) < 3)
                    .map(law -> Arguments.of(law, cell)));
  }

  @ParameterizedTest
  @MethodSource("lawsAndCells")
  void everyShape(String law, String cell) {
    Flows.assertAlikeAndConserving(law, cell, "scheme.degree=" + (cell.equals("pyramid") ? 1 : 2));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "euler | sector | scheme.limiters=[blend, positivity]; initial.pressure='if(x < y, 1, 0.01)'",
        "euler | tetrahedron | scheme.limiters=[blend, positivity]; initial.pressure='if(x < 0.4, 1, 0.1)'",
        "water | triangle | scheme.limiters=[blend, positivity]",
        "water | quadrilateral | scheme.degree=1; boundary.xmin={type='river', discharge='0.1 + t'}; equation.manning=0.03; equation.wind=[3, 'x']",
        "euler | quadrilateral | scheme={volume_flux='ranocha'}; equation.gravity=[0, -1]; equation.resting_density='exp(-y)'; equation.resting_pressure='exp(-y)'",
        "euler | sector | scheme={degree=1}; time.steady_tolerance=1e-8; boundary.default={type='far-field', density=1, pressure=1, velocity_x=0.3, velocity_y=0}",
        "euler | sector | equation={type='navier-stokes', viscosity=0.02}; boundary.default={type='no-slip', temperature=1}; scheme.limiters=[blend, positivity]; mesh.periodic=[['start', 'end']]; scheme.degree=1",
        "euler | triangle | equation={type='navier-stokes', viscosity=0.02, axisymmetric=true}; scheme.limiters=[blend, positivity]; scheme.degree=1",
        "formula | tetrahedron | equation={type='advection', velocity=[1, 0, 0], diffusion='0.1 + x'}; scheme.degree=1",
        "formula | quadrilateral | equation.product=['u * dy(u)']; equation.wave_speed=9; equation.stiff_source=['1e5 * (1 + x - u^3)']; equation.positive=['u']",
        "formula | quadrilateral | scheme.limiters=[artificial-viscosity]; initial.u='if(x < 0.4, 1, 0)'",
        "euler | sector | scheme.flux=hllc; time.integrator=ssprk4; mesh.periodic=[['start', 'end']]; scheme.degree=1",
        "euler | quadrilateral | scheme={flux='upwind', limiters=[], degree=9}; time.integrator=rk4; boundary.xmin={type='far-field', density='1 + 0.2*sin(y)', pressure=1, velocity_x='t', velocity_y=0}; boundary.xmax={type='pressure-outlet', pressure='1.3 - t'}; boundary.ymax={type='outflow'}",
        "euler | interval | scheme={flux='hll', limiters=['local-bounds', 'entropy', {type='positivity', sharp=true}]}; time.integrator=ssprk2; boundary.xmin={type='inlet', density=1, pressure=1, velocity_x=0.1}",
        // This viscosity divides by a pair's difference, so flat data would magnify round-off.
        "formula | interval | equation={type='burgers'}; initial.u=1 + x; boundary.default.u=1 + x - t; scheme.limiters=[local-bounds, entropy, entropy-viscosity]",
        "water | interval | scheme={flux='roe-pike', limiters=['low-order']}; time.integrator=forward-euler; boundary.xmin={type='open-sea', elevation='0.6 + 0.1*sin(20*t)'}; boundary.xmax={type='radiation'}",
        "formula | triangle | equation={type='advection', velocity=['(0.5 - y) * cos(t)', 'x - 0.5']}; scheme.bounds=[0, 2]"
      })
  void everyKindOfPlugin(String law, String cell, String changes) {
    Flows.assertAlike(() -> Flows.of(law, cell, changes.split("; ", -1)));
  }

  @Test
  void localSteps() {
    Supplier<Simulation> flow =
        () -> Cases.gradedTube("mixed", 60, "1", "'if(x < 0.6, 1, 0.5)'", "time.end=0.02");
    assertThat(Flows.assertAlike(flow).summary().steps())
        .isLessThan(flow.get().set("time.local_steps=false").run().steps() / 2);
  }
}
