package org.bernfem.core.internal.setup;

import com.google.common.hash.Hashing;
import com.google.common.io.MoreFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.bernfem.api.InputException;
import org.bernfem.api.data.DataSource;
import org.bernfem.api.data.Dates;
import org.bernfem.api.data.Extent;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.api.parallel.Ranks;
import org.bernfem.core.internal.casefile.CaseFile;
import org.bernfem.core.internal.casefile.Definitions;
import org.bernfem.core.internal.casefile.Mistakes;
import org.bernfem.core.internal.casefile.Node;
import org.bernfem.core.internal.casefile.Table;
import org.bernfem.core.internal.casefile.TomlText;
import org.bernfem.core.internal.data.MapProjection;
import org.bernfem.core.internal.data.RunExtent;
import org.bernfem.core.internal.mesh.adaptive.AdaptedMesh;
import org.bernfem.core.internal.parallel.Messages;
import org.bernfem.core.internal.plugin.Registrations;
import org.bernfem.core.internal.wiring.Wiring;

/**
 * Reads {@code [data]}, and gives formulas its names, with longitude and latitude on a projected
 * mesh.
 */
final class DataSection {
  private static final List<String> DEGREES = List.of("longitude", "latitude");
  private static final String START_DATE = "start_date";

  private final CaseFile caseFile;
  private final Definitions definitions;
  private final Map<String, String> fingerprints = new TreeMap<>();

  DataSection(CaseFile caseFile, Definitions definitions) {
    this.caseFile = caseFile;
    this.definitions = definitions;
  }

  /** What tells that a file has changed, by the name of its data. */
  Map<String, String> fingerprints() {
    return fingerprints;
  }

  /** It is collective. */
  void read(
      Mesh mesh,
      Optional<MapProjection> projection,
      Registrations registrations,
      Wiring wiring,
      Ranks ranks,
      Mistakes mistakes) {
    Optional<Extent.Frame> degrees = projection.map(MapProjection::frame);
    for (int axis = 0; degrees.isPresent() && axis < DEGREES.size(); axis++) {
      if (!definitions.has(DEGREES.get(axis))) {
        definitions.add(
            DEGREES.get(axis),
            Optional.of(degrees.get().formulas().get(axis)),
            Section.MESH.in(caseFile).origin());
      }
    }

    projection.ifPresent(own -> projectPoints(Section.OUTPUT.in(caseFile), own));
    Table section = Section.DATA.orEmpty(caseFile);
    if (section.entries().isEmpty()) {
      return;
    }
    // Any rank may get any cell of a mesh that adapts.
    Ranks sharing = mesh instanceof AdaptedMesh ? Ranks.ALONE : ranks;
    Table time = Section.TIME.orEmpty(caseFile);
    double start = time.get("start").map(definitions::number).orElse(0.0);
    RunExtent extent =
        new RunExtent(
            mesh instanceof AdaptedMesh own ? own.whole() : mesh,
            mesh instanceof AdaptedMesh own ? own.levels() : 0,
            sharing,
            degrees,
            new Extent.Span(start, time.get("end").map(definitions::number).orElse(start)),
            time.get(START_DATE)
                .map(
                    node ->
                        node.origin()
                            .blame(
                                () ->
                                    Dates.parse(
                                        node instanceof Node.Text text
                                            ? text.value()
                                            : TomlText.of(node),
                                        Optional.empty()))));
    wiring.collaborators().bind(Extent.class, () -> extent);
    section
        .entries()
        .forEach(
            (name, node) -> {
              Optional<Expr> formula =
                  mistakes.attempt(
                      () -> onAllRanks(ranks, () -> formula(name, node, registrations, wiring)));
              mistakes.check(() -> definitions.add(name, formula, node.origin()));
            });
    extent
        .zero()
        .filter(date -> time.get(START_DATE).isEmpty())
        .ifPresent(date -> time.put(START_DATE, new Node.Text(time.origin(), date.toString())));
  }

  private Expr formula(String name, Node node, Registrations registrations, Wiring wiring) {
    if (!(node instanceof Table table)) {
      throw node.isNot("a section, such as [data.%s] with a 'file'".formatted(name));
    }
    table.respell(List.of("type", "file"));
    if (table.get("type").isEmpty()) {
      table.put(
          "type",
          MeshSection.readerOf(
              DataSource.class,
              table.get("file").orElseThrow(() -> table.origin().mistake("'file' is missing")),
              registrations));
    }
    Expr formula = wiring.prepare(DataSource.class, table, List.of()).get().formula();
    if (table.get("file").orElse(table) instanceof Node.Text file) {
      try {
        Path path = caseFile.path(file);
        fingerprints.put(
            "data '" + name + "'",
            "a file of %s bytes with the checksum %s"
                .formatted(Files.size(path), MoreFiles.asByteSource(path).hash(Hashing.crc32c())));
      } catch (IOException failure) {
        throw file.origin().mistake("cannot be read: " + failure);
      }
    }
    return formula;
  }

  /** Only some ranks may lie over a gap in the data. */
  private static Expr onAllRanks(Ranks ranks, Supplier<Expr> reading) {
    Expr formula;
    try {
      formula = reading.get();
    } catch (InputException own) {
      throw ranks.count() == 1
          ? own
          : new InputException(
              Messages.firstGiven(ranks, String.valueOf(own.getMessage())).orElseThrow(), own);
    }
    Optional<String> elsewhere =
        ranks.count() == 1 ? Optional.empty() : Messages.firstGiven(ranks, "");
    if (elsewhere.isPresent()) {
      throw new InputException(elsewhere.get());
    }
    return formula;
  }

  /** Takes the pairs of numbers that lie within the mesh's longitudes and latitudes to metres. */
  private Node projectPoints(Node node, MapProjection projection) {
    if (node instanceof Table table) {
      table.entries().forEach((key, value) -> table.put(key, projectPoints(value, projection)));
    }
    if (!(node instanceof Node.Items items)) {
      return node;
    }
    double[] point =
        items.values().stream()
            .filter(own -> own instanceof Node.Decimal || own instanceof Node.Whole)
            .mapToDouble(definitions::number)
            .toArray();
    return new Node.Items(
        node.origin(),
        point.length == 2 && projection.holds(point)
            ? Arrays.stream(projection.toMetres(point))
                .<Node>mapToObj(metres -> new Node.Decimal(node.origin(), metres))
                .toList()
            : items.values().stream().map(item -> projectPoints(item, projection)).toList());
  }
}
