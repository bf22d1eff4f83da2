package org.bernfem.solvers.internal.modes;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bernfem.api.ComputationException;
import org.bernfem.api.parallel.Workers;
import org.bernfem.api.plugin.Setting;
import org.bernfem.api.solver.Eigensolver;
import org.bernfem.toolkit.internal.linear.Dense;
import org.bernfem.toolkit.internal.linear.Eigenpair;
import org.bernfem.toolkit.internal.sparse.SparseFactors;

/**
 * Block Lanczos with thick restarts, on the operator S K S M, where S is the inverse of K + σM.
 * That turns λ into λ / (λ + σ)², so the lowest modes become the greatest and K's whole kernel the
 * least. The block is larger than the count of modes, so it misses no repeated one.
 */
public record Lanczos(Lanczos.Settings settings, Workers workers) implements Eigensolver {
  private static final int SPARE_VECTORS = 3;
  private static final int BLOCKS_BEFORE_RESTART = 6;

  /** A value below this share of the greatest is the round-off of the kernel. */
  private static final double KERNEL = 1e-9;

  record Settings(
      @Setting(
              help =
                  "The relative residual of each mode. An eigenvalue's error is about its square.",
              byDefault = "1e-6",
              above = 0,
              atMost = 1)
          double tolerance,
      @Setting(help = "The most blocks of vectors.", byDefault = "200", atLeast = 1)
          int maxIterations) {}

  @Override
  public List<Mode> solve(Problem problem, int count) {
    return new Search(problem, count).run();
  }

  private final class Search {
    private final Problem problem;
    private final int count;
    private final int block;
    private final SparseFactors inverse;
    private final List<double[]> images = new ArrayList<>();

    /** The lower triangle of the operator within the basis. */
    private final List<double[]> projection = new ArrayList<>();

    private MassBasis basis;

    Search(Problem problem, int count) {
      this.problem = problem;
      this.count = count;
      block = count + SPARE_VECTORS + count / 8;
      inverse =
          new SparseFactors(
              problem.stiffness().plus(problem.scale(), problem.mass()), /* isSymmetric= */ true);
      basis = new MassBasis(problem.mass());
    }

    List<Mode> run() {
      SplittableRandom random = new SplittableRandom(1);
      Supplier<double[]> noise = () -> random.doubles(problem.mass().rowCount(), -1, 1).toArray();
      extend(images(Stream.generate(noise).limit(block).toList()));
      double worst = 0;
      for (int iteration = 0; iteration < settings.maxIterations(); iteration++) {
        List<Ritz> pairs = ritzPairs();
        List<Ritz> wanted = pairs.subList(0, Math.min(count, pairs.size()));
        worst = wanted.stream().mapToDouble(Ritz::error).max().orElse(0);
        if (worst <= settings.tolerance()) {
          MassBasis converged = new MassBasis(problem.mass());
          wanted.forEach(pair -> converged.add(converged.remainder(pair.image()).orElseThrow()));
          return converged.modes(problem.stiffness());
        }
        if (basis.size() >= BLOCKS_BEFORE_RESTART * block) {
          restart(pairs);
        }
        Stream<Ritz> open =
            pairs.stream().limit(block).filter(pair -> pair.error() > settings.tolerance());
        extend(open.map(Ritz::residual).toList());
      }
      throw new ComputationException(
          "the modes do not converge: after max_iterations a residual is %.1e; raise scheme.eigensolver.tolerance or max_iterations"
              .formatted(worst));
    }

    private double[] apply(double[] vector) {
      return inverse.solve(problem.stiffness().apply(inverse.solve(problem.mass().apply(vector))));
    }

    private List<double[]> images(List<double[]> vectors) {
      double[][] results = new double[vectors.size()][];
      workers.run(
          results.length,
          (worker, start, end) ->
              IntStream.range(start, end).forEach(k -> results[k] = apply(vectors.get(k))));
      return List.of(results);
    }

    private void extend(List<double[]> directions) {
      directions.forEach(direction -> basis.remainder(direction).ifPresent(basis::add));
      images(basis.vectors().subList(images.size(), basis.size())).forEach(this::addImage);
    }

    private void addImage(double[] image) {
      images.add(image);
      projection.add(Dense.vector(images.size(), k -> basis.product(k, image)));
    }

    private void restart(List<Ritz> pairs) {
      basis = new MassBasis(problem.mass());
      images.clear();
      projection.clear();
      pairs.forEach(pair -> basis.add(pair.vector()));
      pairs.forEach(pair -> addImage(pair.image()));
    }

    /** The greatest first, and enough for a restart. */
    private List<Ritz> ritzPairs() {
      if (projection.isEmpty()) {
        return List.of();
      }
      List<Eigenpair> pairs = Lists.reverse(Eigenpair.allOfTriangle(projection));
      double least = KERNEL * Math.max(pairs.get(0).value(), KERNEL / problem.scale());
      boolean willRestart = basis.size() >= BLOCKS_BEFORE_RESTART * block;
      return pairs.stream()
          .limit(willRestart ? 2L * block : block)
          .filter(pair -> pair.value() > least)
          .map(this::ritz)
          .toList();
    }

    /**
     * Round-off in the solves leaves a residual a part within the basis, which no iteration lowers.
     */
    private Ritz ritz(Eigenpair pair) {
      double[] vector = Dense.combination(basis.vectors(), pair.vector());
      double[] image = Dense.combination(images, pair.vector());
      double[] residual = basis.outside(Dense.plus(image, -pair.value(), vector));
      return new Ritz(vector, image, residual, basis.norm(residual) / pair.value());
    }
  }

  @SuppressWarnings("ArrayRecordComponent") // Pairs are never compared.
  private record Ritz(double[] vector, double[] image, double[] residual, double error) {}
}
