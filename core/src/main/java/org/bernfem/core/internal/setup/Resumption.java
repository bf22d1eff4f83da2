package org.bernfem.core.internal.setup;

import com.google.common.collect.Maps;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bernfem.api.Warnings;
import org.bernfem.api.element.Element;
import org.bernfem.api.equation.Equation;
import org.bernfem.api.equation.Quantity;
import org.bernfem.api.equation.State;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.api.parallel.Ranks;
import org.bernfem.api.scheme.Field;
import org.bernfem.api.scheme.Operator;
import org.bernfem.core.internal.casefile.CaseFile;
import org.bernfem.core.internal.casefile.Definitions;
import org.bernfem.core.internal.casefile.Node;
import org.bernfem.core.internal.casefile.Origin;
import org.bernfem.core.internal.casefile.TomlText;
import org.bernfem.core.internal.checkpoint.Checkpoints;
import org.bernfem.core.internal.checkpoint.Resumable;
import org.bernfem.core.internal.run.TimeSettings;
import org.bernfem.core.internal.words.Words;

/** What a case must keep if it is to go on from a checkpoint. */
final class Resumption {

  /** No coordinate of a domain point lies near the middle between two multiples of 1 / this. */
  private static final double NODE_GRID = 1 << 20;

  /** A prime, and so small that the remainders of all cells have an exact sum in a double. */
  private static final int MODULUS = 1_000_003;

  private Resumption() {}

  /** The variables in a checkpoint. It is collective. */
  static double[] state(Operator operator, Checkpoints.Loaded checkpoint, int variables) {
    double[] state = operator.restore(checkpoint.rows(0, variables));
    operator.requireSameData(state);
    return state;
  }

  /** The facts that give a checkpoint's coefficients their meaning. It is collective. */
  static Map<String, String> identity(
      CaseFile caseFile, Ranks ranks, Mesh mesh, Equation equation, Operator operator) {
    Field field = operator.field(operator.newState());

    Map<String, String> facts = new LinkedHashMap<>();
    facts.put(
        "mesh",
        mesh.globalCellCount()
            + " cells with the fingerprint "
            + Long.toHexString(mesh.fingerprint()));
    facts.put(
        "fields",
        equation.fields(State.symbolic(equation, mesh.dimension())).stream()
            .map(Quantity::name)
            .toList()
            .toString());
    facts.put(
        "scheme", Section.SCHEME.in(caseFile).get("type").map(TomlText::of).orElse("a module's"));
    facts.put("kind of run", Section.TIME.isIn(caseFile) ? "in time" : "steady");
    facts.put("degree", Integer.toString(degree(ranks, mesh, field)));
    facts.put("number of unknowns", Long.toString(operator.unknowns()));
    facts.put("basis", "the fingerprint " + basisFingerprint(field, mesh, ranks));
    return facts;
  }

  /** The highest of any cell. It is collective. */
  static int degree(Ranks ranks, Mesh mesh, Field field) {
    double[] degree = {
      IntStream.range(0, mesh.cellCount()).map(cell -> field.element(cell).degree()).max().orElse(0)
    };
    ranks.max(degree);
    return (int) degree[0];
  }

  /**
   * Tells apart bases of one size, such as those of the degrees [3, 2] and [2, 3], by the domain
   * points of each cell's functions. Checkpoints store it, so its definition must stay.
   */
  private static long basisFingerprint(Field field, Mesh mesh, Ranks ranks) {
    IdentityHashMap<Element, Integer> hashes = new IdentityHashMap<>();
    double[] sum = {0};
    for (int cell = 0; cell < mesh.cellCount(); cell++) {
      long hash = hashes.computeIfAbsent(field.element(cell), Resumption::nodeHash);
      sum[0] += Math.floorMod(hash * (1 + mesh.globalIndex(cell) % (MODULUS - 1)), MODULUS);
    }
    ranks.sum(sum);
    return (long) sum[0];
  }

  private static int nodeHash(Element element) {
    return Arrays.hashCode(
        IntStream.range(0, element.size())
            .mapToObj(element::node)
            .flatMapToDouble(Arrays::stream)
            .mapToLong(coordinate -> Math.round(coordinate * NODE_GRID))
            .toArray());
  }

  /** Refuses changes to what lies before the checkpoint. */
  static void refuseChangedPast(CaseFile caseFile) {
    Stream<Node> past =
        Stream.concat(
            Section.INITIAL.orEmpty(caseFile).entries().values().stream(),
            Section.TIME.orEmpty(caseFile).get("start").stream());
    Optional<Origin> changed = past.map(Node::origin).filter(Origin::isOption).findFirst();
    if (changed.isPresent()) {
      throw changed
          .get()
          .mistake("a resumed run starts from its checkpoint; to change this, start a new run");
    }
  }

  /**
   * What the past depends on, as a checkpoint keeps it: the start, and the initial data with their
   * definitions.
   */
  static Resumable past(CaseFile caseFile, Warnings warnings) {
    Map<String, String> entries = new TreeMap<>();
    Section.INITIAL
        .orEmpty(caseFile)
        .entries()
        .forEach((name, value) -> entries.put("initial." + name, TomlText.of(value)));
    Section.TIME
        .orEmpty(caseFile)
        .get("start")
        .ifPresent(start -> entries.put("time.start", TomlText.of(start)));
    definitionsOfInitialData(caseFile)
        .forEach((name, value) -> entries.put("define." + name, TomlText.of(value)));
    return new Past(entries, caseFile, warnings);
  }

  private record Past(Map<String, String> entries, CaseFile caseFile, Warnings warnings)
      implements Resumable {
    @Override
    public String name() {
      return "initial data";
    }

    @Override
    public void save(DataOutput state) throws IOException {
      state.writeInt(entries.size());
      for (Map.Entry<String, String> entry : entries.entrySet()) {
        state.writeUTF(entry.getKey());
        state.writeInt(entry.getValue().hashCode());
      }
    }

    @Override
    public void restore(DataInput state) throws IOException {
      for (int left = state.readInt(); left > 0; left--) {
        String key = state.readUTF();
        if (state.readInt() == entries.getOrDefault(key, "").hashCode()) {
          continue;
        }
        if (!key.startsWith("define.")) {
          throw Section.INITIAL
              .orEmpty(caseFile)
              .origin()
              .mistake(
                  key
                      + " has been edited, but a resumed run starts from its checkpoint; undo that, or start a new run");
        }
        warnOfDefinition(key.substring(key.indexOf('.') + 1), warnings);
      }
    }
  }

  /** A checkpoint of format 1 may lack the {@link #past}, but an option shows its change anyway. */
  static void warnOfChangedDefinitions(CaseFile caseFile, Warnings warnings) {
    changedDefinitionsOfInitialData(caseFile).forEach(name -> warnOfDefinition(name, warnings));
  }

  /** A definition may serve boundary data too, so its change is not refused. */
  private static void warnOfDefinition(String name, Warnings warnings) {
    warnings.add(
        "The initial data use '%s', but the run goes on from its checkpoint; to change them, start a new run"
            .formatted(name));
  }

  static List<String> changedDefinitionsOfInitialData(CaseFile caseFile) {
    return List.copyOf(
        Maps.filterValues(definitionsOfInitialData(caseFile), value -> value.origin().isOption())
            .keySet());
  }

  private static Map<String, Node> definitionsOfInitialData(CaseFile caseFile) {
    Map<String, Node> unused = new LinkedHashMap<>(Section.DEFINE.orEmpty(caseFile).entries());
    Deque<Node> users = new ArrayDeque<>(Section.INITIAL.orEmpty(caseFile).entries().values());
    Map<String, Node> used = new LinkedHashMap<>();
    while (!users.isEmpty()) {
      for (String name : Definitions.wordsIn(TomlText.of(users.remove()))) {
        Node definition = unused.remove(name);
        if (definition != null) {
          users.add(definition);
          used.put(name, definition);
        }
      }
    }
    return used;
  }

  /** Refuses an end that the run has passed. */
  static void requireEndAfter(double time, TimeSettings settings, CaseFile caseFile) {
    if (settings.endTime() < time) {
      throw Section.TIME
          .in(caseFile)
          .get("end")
          .orElseThrow()
          .origin()
          .mistake(
              "must be at least the checkpoint's time "
                  + Words.number(time)
                  + ", but is "
                  + Words.number(settings.endTime()));
    }
  }
}
