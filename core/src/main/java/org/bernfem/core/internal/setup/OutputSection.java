package org.bernfem.core.internal.setup;

import com.google.common.collect.Sets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.bernfem.api.mesh.Dimension;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.api.output.Observer;
import org.bernfem.api.parallel.Ranks;
import org.bernfem.core.internal.casefile.Mistakes;
import org.bernfem.core.internal.casefile.Node;
import org.bernfem.core.internal.casefile.Table;
import org.bernfem.core.internal.plugin.Registration;
import org.bernfem.core.internal.plugin.Registrations;
import org.bernfem.core.internal.run.TimeSettings;
import org.bernfem.core.internal.wiring.Wiring;
import org.bernfem.core.internal.words.Words;

/**
 * The section {@code [output]}.
 *
 * @param observers builders of those that take part, by name
 */
record OutputSection(
    Table table, Section.OutputKeys keys, Map<String, Supplier<Observer>> observers) {
  private static final int MOST_FRAMES = 1_000_000;

  static OutputSection read(Table table, Registrations registrations, Wiring wiring) {
    Map<String, Registration> known = registrations.of(Observer.class);
    Mistakes mistakes = new Mistakes();
    Optional<Section.OutputKeys> keys =
        mistakes.attempt(
            () ->
                wiring.settings(
                    Section.OutputKeys.class,
                    table,
                    Sets.union(known.keySet(), Set.of(FurtherSection.STATISTICS))));
    Map<String, Supplier<Observer>> observers = new LinkedHashMap<>();
    known.forEach(
        (name, plugin) -> {
          if (table.get(name).orElse(table) instanceof Node.Flag flag) {
            if (!flag.value()) {
              return;
            }
            table.remove(name);
          }
          mistakes.check(
              () ->
                  observers.put(
                      name,
                      wiring.prepare(Observer.class, plugin, table.section(name), List.of())));
        });
    mistakes.throwIfAny();
    return new OutputSection(table, keys.orElseThrow(), observers);
  }

  void checkFrameCount(TimeSettings time) {
    if (keys.every()
        .filter(
            every ->
                time.end().isPresent() && (time.endTime() - time.start()) / every > MOST_FRAMES)
        .isPresent()) {
      throw table
          .get("every")
          .orElseThrow()
          .origin()
          .mistake("gives more than " + MOST_FRAMES + " frames, which is the limit");
    }
  }

  /** Each probe's place, on the first rank that holds it. */
  List<Optional<Mesh.Location>> locateProbes(Mesh mesh, Ranks ranks) {
    Node written = table.get("probes").orElseThrow();
    List<Node> nodes = written instanceof Node.Items items ? items.values() : List.of(written);
    Mistakes mistakes = new Mistakes();
    List<Optional<Mesh.Location>> locations = new ArrayList<>();
    for (int k = 0; k < nodes.size(); k++) {
      List<Double> point = keys.probes().get(k);
      Node node = nodes.get(k);
      mistakes.check(() -> locations.add(locate(point, node, mesh, ranks)));
    }
    mistakes.throwIfAny();
    return locations;
  }

  private static Optional<Mesh.Location> locate(
      List<Double> point, Node node, Mesh mesh, Ranks ranks) {
    if (point.size() != mesh.dimension()) {
      throw node.isNot(
          "a point, as in probes = [["
              + String.join(", ", new Dimension(mesh.dimension()).axes())
              + "]]");
    }
    Optional<Mesh.Location> location =
        mesh.locate(point.stream().mapToDouble(Double::doubleValue).toArray());
    double ownClaim = location.isPresent() ? ranks.count() - ranks.rank() : 0;
    double[] bestClaim = {ownClaim};
    ranks.max(bestClaim);
    if (bestClaim[0] == 0) {
      throw node.origin().mistake("the probe " + Words.point(point) + " lies outside the mesh");
    }
    return ownClaim == bestClaim[0] ? location : Optional.empty();
  }
}
