package org.bernfem.core.internal.setup;

import com.google.common.io.ByteArrayDataOutput;
import com.google.common.io.ByteStreams;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.bernfem.api.InputException;
import org.bernfem.api.Spelling;
import org.bernfem.api.Warnings;
import org.bernfem.api.equation.BoundaryCondition;
import org.bernfem.api.equation.Equation;
import org.bernfem.api.equation.SpreadsOverFaces;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.api.mesh.Mesh.Patch;
import org.bernfem.api.mesh.Shape;
import org.bernfem.api.parallel.Ranks;
import org.bernfem.api.scheme.Boundaries;
import org.bernfem.api.scheme.Scheme;
import org.bernfem.core.internal.casefile.Mistakes;
import org.bernfem.core.internal.casefile.Node;
import org.bernfem.core.internal.casefile.Origin;
import org.bernfem.core.internal.casefile.Table;
import org.bernfem.core.internal.casefile.TomlText;
import org.bernfem.core.internal.setup.formulas.CaseFormulas;
import org.bernfem.core.internal.setup.formulas.SamplePoint;
import org.bernfem.core.internal.wiring.Wiring;
import org.bernfem.core.internal.words.Words;

/** Gives each boundary face the condition of its section in {@code [boundary]}. */
final class BoundaryTable implements Boundaries {
  private static final String DEFAULT = "default";

  private final Mesh mesh;
  private final Map<List<Mesh.Group>, BoundaryCondition> conditions = new LinkedHashMap<>();

  private final Map<BoundaryCondition, Table> sources = new LinkedHashMap<>();

  /** By the keys of the sections that name a group of faces between cells. */
  private final Map<String, BoundaryCondition> inner = new LinkedHashMap<>();

  private final Set<String> names = new TreeSet<>();
  private final Table sections;

  BoundaryTable(Mesh mesh, Table sections, Wiring wiring, Ranks ranks) {
    this.mesh = mesh;
    List<Patch> patches = mesh.boundaryPatches();
    this.sections = sections;
    mesh.innerGroups().forEach(group -> names.add(group.name()));
    patches.forEach(patch -> patch.groups().forEach(group -> names.add(group.name())));
    sections.respell(Stream.concat(names.stream(), Stream.of(DEFAULT)).distinct().toList());

    Mistakes mistakes = new Mistakes();
    Map<String, Supplier<BoundaryCondition>> builders = new HashMap<>();
    for (String key : sections.entries().keySet()) {
      if (!key.equals(DEFAULT) && !isOnBoundary(key) && !covers(key, mesh.innerGroups())) {
        mistakes.add(unknownGroup(key));
      } else {
        mistakes.check(
            () ->
                builders.put(
                    key,
                    wiring.prepare(
                        BoundaryCondition.class, sections.pluginSection(key), List.of())));
      }
    }
    Map<String, BoundaryCondition> built = new HashMap<>();
    for (Patch patch : patches) {
      mistakes
          .attempt(() -> sectionOf(patch))
          .filter(builders::containsKey)
          .flatMap(
              key ->
                  mistakes.attempt(
                      () ->
                          built.computeIfAbsent(
                              key, name -> Objects.requireNonNull(builders.get(name)).get())))
          .ifPresent(condition -> conditions.put(patch.groups(), condition));
    }
    for (String key : sections.entries().keySet()) {
      Supplier<BoundaryCondition> builder = builders.get(key);
      if (builder != null && covers(key, mesh.innerGroups())) {
        mistakes.check(() -> inner.put(key, built.computeIfAbsent(key, name -> builder.get())));
      }
    }
    mistakes.throwIfAny();
    for (String key : new TreeSet<>(built.keySet())) {
      BoundaryCondition given = Objects.requireNonNull(built.get(key));
      BoundaryCondition condition =
          given instanceof SpreadsOverFaces total && conditions.containsValue(given)
              ? total.over(facesOf(given, ranks))
              : given;
      conditions.replaceAll((groups, own) -> own.equals(given) ? condition : own);
      sources.put(condition, sections.pluginSection(key));
    }
  }

  /** The positions of the vertices of a condition's faces, on all ranks. */
  private List<double[][]> facesOf(BoundaryCondition condition, Ranks ranks) {
    ByteArrayDataOutput message = ByteStreams.newDataOutput();
    for (int cell = 0; cell < mesh.cellCount(); cell++) {
      Shape shape = mesh.shape(cell);
      for (int face = 0; face < shape.faceCount(); face++) {
        if (mesh.neighbour(cell, face) == Mesh.NO_CELL && at(cell, face).equals(condition)) {
          message.writeInt(shape.faceVertices(face).length);
          for (int vertex : shape.faceVertices(face)) {
            Arrays.stream(mesh.map(cell).position(shape.vertex(vertex)))
                .forEach(message::writeDouble);
          }
        }
      }
    }
    List<double[][]> faces = new ArrayList<>();
    for (byte[] received :
        ranks.allToAll(Collections.nCopies(ranks.count(), message.toByteArray()))) {
      for (ByteBuffer bytes = ByteBuffer.wrap(received); bytes.hasRemaining(); ) {
        double[][] vertices = new double[bytes.getInt()][mesh.dimension()];
        for (double[] vertex : vertices) {
          for (int axis = 0; axis < vertex.length; axis++) {
            vertex[axis] = bytes.getDouble();
          }
        }
        faces.add(vertices);
      }
    }
    return faces;
  }

  @Override
  public BoundaryCondition at(int cell, int face) {
    return Objects.requireNonNull(conditions.get(mesh.groups(cell, face)), "not a boundary face");
  }

  @Override
  public List<BoundaryCondition> all() {
    return conditions.values().stream().distinct().toList();
  }

  @Override
  public Optional<BoundaryCondition> inside(int cell, int face) {
    return inner.isEmpty()
        ? Optional.empty()
        : inner.entrySet().stream()
            .filter(section -> covers(section.getKey(), mesh.innerGroups(cell, face)))
            .map(Map.Entry::getValue)
            .findFirst();
  }

  @Override
  public List<BoundaryCondition> allInside() {
    return List.copyOf(inner.values());
  }

  /** Refuses a section that would act on no face, and warns of one that would act on some only. */
  void checkInnerFaces(Scheme scheme, Equation equation, Warnings warnings) {
    CaseFormulas formulas = new CaseFormulas(equation, mesh.dimension());
    inner.forEach(
        (key, condition) -> {
          if (scheme.fixesInnerValues() && formulas.onlyFixes(condition)) {
            return;
          }
          Origin origin = sections.pluginSection(key).origin();
          String problem =
              "the group has faces between cells, on which only values can be fixed, by 'dirichlet' under the scheme 'cg'";
          if (!isOnBoundary(key)) {
            throw origin.mistake(
                problem + "; for a thin wall, split the mesh there, as Gmsh's plugin Crack does");
          }
          warnings.add(
              origin + ": " + problem + "; this condition holds on its boundary faces alone");
        });
  }

  /** Puts a condition in the place of those that pass a test. */
  void replace(Predicate<BoundaryCondition> test, BoundaryCondition replacement) {
    conditions.replaceAll((groups, condition) -> test.test(condition) ? replacement : condition);
  }

  private boolean isOnBoundary(String key) {
    return mesh.boundaryPatches().stream().anyMatch(patch -> covers(key, patch.groups()));
  }

  /** Tries each section's data on its own faces. */
  void checkData(DataChecks checks) {
    Map<BoundaryCondition, List<SamplePoint>> faces = new LinkedHashMap<>();
    for (int cell = 0; cell < mesh.cellCount(); cell++) {
      for (int face = 0; face < mesh.shape(cell).faceCount(); face++) {
        if (mesh.neighbour(cell, face) == Mesh.NO_CELL) {
          faces
              .computeIfAbsent(at(cell, face), absent -> new ArrayList<>())
              .add(SamplePoint.onFace(mesh, cell, face));
        }
      }
    }
    sources.forEach(
        (condition, section) ->
            checks.checkBoundary(section, condition, faces.getOrDefault(condition, List.of())));
  }

  private static String whereIs(Patch patch) {
    return "at " + Words.point(patch.firstCentre()) + " on cell " + patch.firstLabel();
  }

  /** A key is a group's number only if it is no group's name. */
  private boolean covers(String key, List<Mesh.Group> groups) {
    return groups.stream()
        .anyMatch(
            group ->
                key.equals(names.contains(key) ? group.name() : Integer.toString(group.number())));
  }

  private InputException unknownGroup(String key) {
    String advice =
        names.isEmpty()
            ? "the mesh has no named boundary faces, so only [boundary.default] is accepted"
            : Spelling.hint(key, names) + ", a group's number, or default";
    return sections
        .get(key)
        .orElseThrow()
        .origin()
        .mistake("unknown boundary '" + key + "' (sides joined periodically are none); " + advice);
  }

  private String sectionOf(Patch patch) {
    List<String> keys =
        sections.entries().keySet().stream()
            .filter(key -> covers(key, patch.groups()) && !yieldsToNumber(key, patch))
            .toList();
    if (keys.isEmpty()) {
      if (sections.get(DEFAULT).isEmpty()) {
        throw sections.origin().mistake(uncovered(patch));
      }
      return DEFAULT;
    }
    String condition = TomlText.of(sections.get(keys.get(0)).orElseThrow());
    for (String key : keys) {
      Node section = sections.get(key).orElseThrow();
      if (!TomlText.of(section).equals(condition)) {
        throw section
            .origin()
            .mistake(
                "the face "
                    + whereIs(patch)
                    + " also belongs to "
                    + heading(keys.get(0))
                    + ", whose condition differs; remove one section or make them equal");
      }
    }
    return keys.get(0);
  }

  /** Of several groups with one name, each may have a condition of its own under its number. */
  private boolean yieldsToNumber(String name, Patch patch) {
    long namesakes =
        mesh.boundaryPatches().stream()
            .flatMap(other -> other.groups().stream())
            .filter(group -> group.name().equals(name))
            .distinct()
            .count();
    return namesakes > 1
        && patch.groups().stream()
            .anyMatch(
                group ->
                    group.name().equals(name)
                        && sections.get(Integer.toString(group.number())).isPresent());
  }

  private static String uncovered(Patch patch) {
    String faces =
        patch.faceCount() == 1 ? "the face " : patch.faceCount() + " faces, such as that ";
    if (patch.groups().isEmpty()) {
      return "no condition for "
          + faces
          + whereIs(patch)
          + ", in no group; add "
          + heading(DEFAULT);
    }
    String name = patch.groups().get(0).name();
    return "no condition for "
        + faces
        + whereIs(patch)
        + ", in the group '"
        + name
        + "'; add "
        + heading(name)
        + " or "
        + heading(DEFAULT);
  }

  private static String heading(String key) {
    return "[boundary." + TomlText.key(key) + "]";
  }
}
