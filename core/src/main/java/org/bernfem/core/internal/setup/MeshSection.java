package org.bernfem.core.internal.setup;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.bernfem.api.Warnings;
import org.bernfem.api.mesh.MeshSource;
import org.bernfem.api.parallel.Ranks;
import org.bernfem.core.internal.casefile.Mistakes;
import org.bernfem.core.internal.casefile.Node;
import org.bernfem.core.internal.casefile.Table;
import org.bernfem.core.internal.data.MapProjection;
import org.bernfem.core.internal.mesh.AssembledMesh;
import org.bernfem.core.internal.mesh.MeshAssembly;
import org.bernfem.core.internal.mesh.MeshOptions;
import org.bernfem.core.internal.plugin.Registrations;
import org.bernfem.core.internal.wiring.Wiring;

/** Reads {@code [mesh]}. */
final class MeshSection {
  private MeshSection() {}

  /** A mesh, and any projection that has made it. */
  record Read(AssembledMesh mesh, Optional<MapProjection> projection) {}

  static Read read(
      Table section, Registrations registrations, Wiring wiring, Ranks ranks, Warnings warnings) {
    List<String> ownKeys = Section.MESH.keyNames();
    section.respell(Stream.concat(ownKeys.stream(), Stream.of("type", "file")).toList());
    if (section.get("type").isEmpty()) {
      section
          .get("file")
          .ifPresent(file -> section.put("type", readerOf(MeshSource.class, file, registrations)));
    }
    Mistakes mistakes = new Mistakes();
    Optional<MeshSource> source =
        mistakes.attempt(() -> wiring.prepare(MeshSource.class, section, ownKeys).get());
    Optional<Section.MeshKeys> keys =
        mistakes.attempt(
            () -> wiring.settings(Section.MeshKeys.class, section, section.entries().keySet()));
    mistakes.throwIfAny();
    MeshOptions options =
        new MeshOptions(
            keys.orElseThrow().refine(),
            keys.orElseThrow().periodic(),
            keys.orElseThrow().curves().orElse(List.of()));
    return section
        .origin()
        .blame(
            () -> {
              Optional<MapProjection> projection =
                  keys.orElseThrow()
                      .projection()
                      .map(name -> new MapProjection(name, source.orElseThrow(), warnings));
              return new Read(
                  MeshAssembly.assemble(
                      projection.map(MapProjection::projected).orElseGet(source::orElseThrow),
                      options,
                      ranks,
                      warnings),
                  projection);
            });
  }

  static Node readerOf(Class<?> point, Node file, Registrations registrations) {
    if (!(file instanceof Node.Text name)) {
      throw file.isNot("a path in quotes");
    }
    String extension = name.value().substring(name.value().lastIndexOf('.') + 1);
    return registrations
        .forFiles(point, extension)
        .map(plugin -> new Node.Text(file.origin(), plugin.name()))
        .orElseThrow(
            () ->
                file.origin()
                    .mistake(
                        "no plugin reads files like '"
                            + name.value()
                            + "'; accepted endings: ."
                            + String.join(", .", registrations.extensions(point))
                            + ", or any if "
                            + (point == MeshSource.class ? "[mesh]" : "the section")
                            + " gives the type"));
  }
}
