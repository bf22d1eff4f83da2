package org.bernfem.cpu.internal.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.bernfem.api.backend.KernelMode;
import org.bernfem.api.backend.KernelOptions;
import org.bernfem.api.formula.Evaluator;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.kernel.Buffer;
import org.bernfem.api.kernel.Frame;
import org.bernfem.api.kernel.Gather;
import org.bernfem.api.kernel.KernelCompiler;
import org.bernfem.api.kernel.Loop;
import org.bernfem.api.kernel.Program;
import org.bernfem.api.kernel.Routine;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class KernelCompilerTest {
  private static final List<String> INPUTS = List.of("a", "b", "c");
  private static final int POINTS = 3;

  @Property(tries = 12, seed = "20261221")
  void bothFormsGiveTheSameBitsAndAgreeWithTheEvaluator(@ForAll long seed) {
    Random random = new Random(seed);
    Vec formulas = randomFormulas(random, 30 + random.nextInt(500));
    int lanes = compiler(KernelMode.SCALAR).lanes();
    double[] input = random.doubles((long) POINTS * INPUTS.size() * lanes, -1, 1).toArray();

    double[] scalar = runInPlace(KernelMode.SCALAR, formulas, input);

    assertThat(runInPlace(KernelMode.VECTOR, formulas, input)).containsExactly(scalar);
    Evaluator evaluator = new Evaluator(INPUTS, formulas);
    for (int point = 0; point < POINTS; point++) {
      for (int lane = 0; lane < lanes; lane++) {
        int first = point * INPUTS.size() * lanes + lane;
        double[] expected =
            evaluator.at(input[first], input[first + lanes], input[first + 2 * lanes]);
        for (int k = 0; k < expected.length; k++) {
          assertThat(scalar[first + k * lanes]).isCloseTo(expected[k], within(1e-10));
        }
      }
    }
  }

  @ParameterizedTest
  @EnumSource(KernelMode.class)
  void theBranchNotTakenDoesNoHarm(KernelMode mode) {
    Expr a = Expr.symbol("a");
    Expr guarded = Expr.choose(a.greaterThan(Expr.ZERO), a.log(), Expr.of(7));
    double[] input = new double[POINTS * INPUTS.size() * compiler(mode).lanes()];
    Arrays.fill(input, -1);

    assertThat(runInPlace(mode, Vec.of(guarded, guarded, guarded), input)).containsOnly(7);
  }

  @ParameterizedTest
  @EnumSource(KernelMode.class)
  void accumulatesTablesAndParameters(KernelMode mode) {
    Program program = new Program();
    Buffer factor = program.parameters();
    Buffer totals = program.scratch(0);
    Routine routine = program.routine();
    routine.loop("clear", 1).at(totals).set(0, Vec.constant(0, 100, -100));
    Loop loop = routine.loop("sum", 4);
    Vec term = Vec.of(loop.constant(k -> k + 1).times(loop.at(factor).get(1)));
    loop.at(totals).add(0, term);
    loop.at(totals).lower(1, term);
    loop.at(totals).raise(2, term);
    Frame frame = compiler(mode).compile(program).get();
    frame.bind(factor, new double[] {0, 0, 3}, 1);

    frame.run(routine);

    int lanes = compiler(mode).lanes();
    int last = frame.offset(totals) + lanes - 1;
    double[] memory = frame.array(totals);
    assertThat(List.of(memory[last], memory[last + lanes], memory[last + 2 * lanes]))
        .containsExactly(30.0, 3.0, 12.0);
  }

  @ParameterizedTest
  @EnumSource(KernelMode.class)
  void sinesAndCosinesAreGoodToTwoUnitsInTheLastPlace(KernelMode mode) {
    Expr a = Expr.symbol("a");
    int lanes = compiler(mode).lanes();
    Random random = new Random(1);
    for (double size : new double[] {1e-9, 7, 1e6}) {
      double[] input = random.doubles((long) POINTS * INPUTS.size() * lanes, -size, size).toArray();
      double[] output = runInPlace(mode, Vec.of(a.sin(), a.cos()), input);
      for (int k = 0; k < POINTS * lanes; k++) {
        int first = k / lanes * INPUTS.size() * lanes + k % lanes;
        double sine = StrictMath.sin(input[first]);
        double cosine = StrictMath.cos(input[first]);
        assertThat(output[first]).isCloseTo(sine, within(2 * Math.ulp(sine)));
        assertThat(output[first + lanes]).isCloseTo(cosine, within(2 * Math.ulp(cosine)));
      }
    }
  }

  @Test
  void refusesASymbolThatNoCursorMade() {
    Program program = new Program();
    program.routine().loop("flux", 1).at(program.argument()).set(0, Expr.symbol("x"));

    assertThatThrownBy(() -> compiler(KernelMode.AUTO).compile(program))
        .hasMessageContaining("'flux' uses the unknown 'x'");
  }

  @Test
  void refusesASlotBeforeAScratchBuffer() {
    Program program = new Program();
    program.routine().loop("flux", 2).striding(program.scratch(2), 1).set(-1, Expr.ONE);

    assertThatThrownBy(() -> compiler(KernelMode.AUTO).compile(program))
        .hasMessageContaining("the slot -1 of a scratch buffer");
  }

  @Test
  void dumpsSourceWithoutTheUsersText(@TempDir Path folder) throws IOException {
    Program program = new Program();
    program.routine().loop("a */ b;", 1).at(program.argument()).set(0, Expr.ONE);

    new JaninoKernelCompiler(new KernelOptions(KernelMode.AUTO, Optional.of(folder)))
        .compile(program);

    assertThat(Files.readString(folder.resolve("Vector_a____b__1.java")))
        .contains("DoubleVector.broadcast(SPECIES, 1.0)")
        .doesNotContain("*/");
  }

  /** Its slots fill several vectors. */
  private static KernelCompiler compiler(KernelMode mode) {
    return narrowCompiler(mode).widened(20);
  }

  private static KernelCompiler narrowCompiler(KernelMode mode) {
    return new JaninoKernelCompiler(new KernelOptions(mode, Optional.empty()));
  }

  private static double[] runInPlace(KernelMode mode, Vec formulas, double[] input) {
    Program program = new Program();
    Buffer data = program.argument();
    Routine routine = program.routine();
    Loop.Cursor point = routine.loop("test", POINTS).striding(data, INPUTS.size());
    point.set(
        0, formulas.substitute(Map.of("a", point.get(0), "b", point.get(1), "c", point.get(2))));
    Frame frame = compiler(mode).compile(program).get();
    double[] output = input.clone();
    frame.bind(data, output, 0);
    frame.run(routine);
    return output;
  }

  /** Continuous functions that keep values within [-1, 1], so that round-off stays small. */
  private static Vec randomFormulas(Random random, int size) {
    List<Expr> pool = new ArrayList<>(Vec.symbolsNamed(INPUTS).components());
    for (int k = 0; k < size; k++) {
      Expr a = pool.get(random.nextInt(pool.size()));
      Expr b = pool.get(random.nextInt(pool.size()));
      pool.add(
          switch (random.nextInt(k % 20 == 0 ? 12 : 10)) {
            case 0 -> a.times(0.25).plus(b.times(0.75));
            case 1 -> a.negated().times(0.3).minus(b.times(0.6));
            case 2 -> a.negated().times(b);
            case 3 -> a.over(b.squared().plus(1.5)).negated();
            case 4 -> a.min(b.negated());
            case 5 -> a.max(b).negated().abs();
            case 6 -> a.plus(2).sqrt().minus(1);
            case 7 -> Expr.choose(a.lessThan(b), a, b);
            case 8 -> Expr.choose(a.atLeast(b).and(a.equalTo(a)).or(a.plus(3).not()), a, b);
            case 9 -> a.negated().minus(b).over(3).minus(a.negated().over(3));
            case 10 -> a.sin().times(b.minus(1).exp());
            default -> Expr.call("mean", x -> (x[0] + 2 * x[1]) / 3, a, b);
          });
    }
    return Vec.of(3, k -> Vec.of(size / 3, i -> pool.get(3 * i + k)).sum());
  }

  @ParameterizedTest
  @EnumSource(KernelMode.class)
  void eachLaneGathersFromItsOwnSource(KernelMode mode) {
    for (int runs = 1; runs <= narrowCompiler(mode).lanes(); runs++) {
      gatherFromRunsOfLanes(narrowCompiler(mode), runs);
      gatherFromRunsOfLanes(compiler(mode), runs);
    }
  }

  /** The first entry's sources lie side by side, and the second's in this many runs. */
  private static void gatherFromRunsOfLanes(KernelCompiler compiler, int runs) {
    int lanes = compiler.lanes();
    int width = 7;
    int entries = 2;
    Program program = new Program();
    Buffer source = program.argument();
    Buffer target = program.scratch(0);
    Gather gather = program.gather(source, 1, target, 2, entries, width);
    int[] sources =
        IntStream.range(0, entries * lanes)
            .map(k -> k < lanes ? k + 3 : k - 11 * (k % runs))
            .toArray();
    int[] table = compiler.table(gather, sources);
    Frame frame = compiler.compile(program).get();
    frame.bind(source, IntStream.range(0, 400).asDoubleStream().toArray(), 100);

    frame.run(gather, table, 0, table.length);

    for (int slot = 0; slot < entries * width; slot++) {
      for (int lane = 0; lane < lanes; lane++) {
        assertThat(frame.array(target)[frame.offset(target) + (2 + slot) * lanes + lane])
            .isEqualTo(100 + sources[slot / width * lanes + lane] + (1 + slot % width) * lanes);
      }
    }
  }

  @ParameterizedTest
  @EnumSource(KernelMode.class)
  void aFloorOrCeilingDoesNotHideANaN(KernelMode mode) {
    Expr root = Expr.symbol("a").sqrt();
    double[] input = new double[POINTS * INPUTS.size() * compiler(mode).lanes()];
    Arrays.fill(input, -1);
    Vec limited = Vec.of(root.max(0), Expr.ONE.min(root), root.clip(Expr.symbol("b"), Expr.ONE));

    assertThat(Arrays.stream(runInPlace(mode, limited, input))).allMatch(value -> value.isNaN());
  }

  @Test
  void widensToAPowerOfTwoButNeverNarrows() {
    KernelCompiler narrow = narrowCompiler(KernelMode.AUTO);
    assertThat(narrow.widened(63).lanes()).isEqualTo(32);
    assertThat(narrow.widened(0).lanes()).isEqualTo(narrow.lanes());
  }
}
