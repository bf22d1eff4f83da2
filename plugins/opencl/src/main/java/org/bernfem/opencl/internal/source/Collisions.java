package org.bernfem.opencl.internal.source;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.bernfem.api.formula.Operation;
import org.bernfem.api.kernel.Buffer;
import org.bernfem.toolkit.internal.compiler.Body;
import org.bernfem.toolkit.internal.compiler.Instruction;
import org.bernfem.toolkit.internal.graph.DisjointSets;

/**
 * The slots that several iterations of a loop accumulate into. Threads may not do that at once, and
 * atomic sums would round differently from run to run. So one thread takes each slot's terms in the
 * order of the iterations.
 */
final class Collisions {
  /** A slot that is stored to. */
  record Target(Buffer buffer, int slot, Operation accumulation) {}

  private final Body body;
  private final List<Instruction> stores = new ArrayList<>();
  private final DisjointSets linked;

  Collisions(Body body) {
    this.body = body;
    linked = new DisjointSets(body.iterations());
    List<Instruction> all =
        body.instructions().stream().filter(step -> step.kind() == Instruction.Kind.STORE).toList();
    Map<Target, Integer> firstIterations = new HashMap<>();
    Set<Buffer> contested = new HashSet<>();
    for (int iteration = 0; iteration < body.iterations(); iteration++) {
      for (Instruction store : all) {
        Target target = target(store, iteration);
        Integer first =
            firstIterations.putIfAbsent(
                new Target(target.buffer(), target.slot(), Operation.CONSTANT), iteration);
        if (first != null && first != iteration) {
          linked.join(first, iteration);
          contested.add(target.buffer());
        }
      }
    }
    all.stream()
        .filter(store -> contested.contains(body.walk(store.port()).buffer()))
        .forEach(stores::add);
  }

  private Target target(Instruction store, int iteration) {
    Body.Walk walk = body.walk(store.port());
    return new Target(walk.buffer(), walk.slots()[iteration] + store.offset(), store.operation());
  }

  /** The stores to buffers in which iterations meet. */
  List<Instruction> stores() {
    return stores;
  }

  /** Sets of iterations that meet no others. */
  List<List<Integer>> chains() {
    return List.copyOf(
        IntStream.range(0, body.iterations())
            .boxed()
            .collect(
                Collectors.groupingBy(linked::representative, TreeMap::new, Collectors.toList()))
            .values());
  }

  /**
   * Each target's terms, numbered by their store times the iterations, plus their iteration. Empty
   * if a slot takes its terms in several ways.
   */
  Optional<Map<Target, List<Integer>>> terms() {
    Map<Target, List<Integer>> terms = new LinkedHashMap<>();
    for (int iteration = 0; iteration < body.iterations(); iteration++) {
      for (int k = 0; k < stores.size(); k++) {
        terms
            .computeIfAbsent(target(stores.get(k), iteration), absent -> new ArrayList<>())
            .add(k * body.iterations() + iteration);
      }
    }
    return Optional.of(terms)
        .filter(
            all ->
                all.keySet().stream()
                        .map(target -> List.of(target.buffer(), target.slot()))
                        .distinct()
                        .count()
                    == all.size());
  }
}
