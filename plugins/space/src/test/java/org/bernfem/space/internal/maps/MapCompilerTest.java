package org.bernfem.space.internal.maps;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bernfem.api.backend.KernelMode;
import org.bernfem.api.backend.KernelOptions;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.kernel.Buffer;
import org.bernfem.api.kernel.Frame;
import org.bernfem.api.kernel.KernelCompiler;
import org.bernfem.api.kernel.Loop;
import org.bernfem.api.kernel.Program;
import org.bernfem.api.kernel.Region;
import org.bernfem.api.kernel.Routine;
import org.bernfem.api.linear.LinearMap;
import org.bernfem.cpu.internal.kernel.JaninoKernelCompiler;
import org.bernfem.toolkit.bernstein.SimplexBasis;
import org.bernfem.toolkit.bernstein.SimplexMass;
import org.bernfem.toolkit.bernstein.StroudRule;
import org.bernfem.toolkit.internal.linear.Dense;
import org.bernfem.toolkit.linear.LinearMaps;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class MapCompilerTest {
  static Stream<LinearMap> maps() {
    StroudRule rule = new StroudRule(3, 6);
    double[][] dense = new double[45][];
    Arrays.setAll(dense, row -> new Random(row).doubles(43).toArray());
    LinearMap line = new StroudRule(1, 5).evaluation(4);
    return Stream.of(
        new StroudRule(2, 3).evaluation(2),
        rule.evaluation(5),
        rule.gradientMoments(5),
        rule.gradientMoments(0),
        SimplexMass.inverse(new SimplexBasis(2, 4)),
        SimplexMass.inverse(new SimplexBasis(3, 5)),
        LinearMaps.of(dense),
        LinearMaps.sum(
            List.of(LinearMaps.alongAxis(1, line, 25), LinearMaps.alongAxis(5, line, 5))));
  }

  @ParameterizedTest
  @MethodSource("maps")
  void theCompiledMapEqualsThePlainOne(LinearMap map) {
    int width = 3;
    KernelCompiler compiler =
        new JaninoKernelCompiler(new KernelOptions(KernelMode.SCALAR, Optional.empty()));
    Program program = new Program();
    Region input = new Region(program.argument(), 0, width);
    Region output = new Region(program.argument(), 0, width);
    Routine routine = program.routine();
    Application second =
        new Application(input.from(map.inputSize()), output.from(map.outputSize()));
    new MapCompiler(program)
        .apply(routine, "test", map, List.of(new Application(input, output), second));
    int columns = width * compiler.lanes();
    double[] from = new Random(4).doubles(2L * map.inputSize() * columns).toArray();
    double[] into = new Random(5).doubles(2L * map.outputSize() * columns).toArray();
    Frame frame = compiler.compile(program).get();
    frame.bind(input.buffer(), from, 0);
    frame.bind(output.buffer(), into, 0);

    frame.run(routine);

    double[] expected = LinearMaps.alongAxis(columns, map, 2).apply(from);
    assertThat(into).containsExactly(expected, within(1e-14 * Dense.norm(expected)));
  }

  @ParameterizedTest
  @MethodSource("maps")
  void anUpdateMayReadTheArrayThatItWrites(LinearMap map) {
    int width = 3;
    KernelCompiler compiler =
        new JaninoKernelCompiler(new KernelOptions(KernelMode.SCALAR, Optional.empty()));
    Program program = new Program();
    Application application =
        new Application(
            new Region(program.argument(), 0, width), new Region(program.argument(), 0, width));
    Buffer old = program.argument();
    Routine routine = program.routine();
    Update update =
        new Update() {
          @Override
          public Expr base(Loop loop, Function<Buffer, Expr> atSameSlot) {
            return atSameSlot.apply(old).times(3);
          }

          @Override
          public Expr scale(Loop loop) {
            return Expr.of(0.5);
          }
        };
    new MapCompiler(program).apply(routine, "test", map, application, update);
    int columns = width * compiler.lanes();
    double[] from = new Random(4).doubles((long) map.inputSize() * columns).toArray();
    double[] into = new Random(5).doubles((long) map.outputSize() * columns).toArray();
    double[] image = LinearMaps.alongAxis(columns, map, 1).apply(from);
    double[] expected =
        IntStream.range(0, into.length).mapToDouble(k -> 3 * into[k] + 0.5 * image[k]).toArray();
    Frame frame = compiler.compile(program).get();
    frame.bind(application.input().buffer(), from, 0);
    frame.bind(application.output().buffer(), into, 0);
    frame.bind(old, into, 0);

    frame.run(routine);

    assertThat(into).containsExactly(expected, within(1e-14 * Dense.norm(expected)));
  }
}
