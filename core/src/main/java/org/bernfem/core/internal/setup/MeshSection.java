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
import org.bernfem.core.internal.mesh.AssembledMesh;
import org.bernfem.core.internal.mesh.MeshAssembly;
import org.bernfem.core.internal.mesh.MeshOptions;
import org.bernfem.core.internal.plugin.Registrations;
import org.bernfem.core.internal.wiring.Wiring;

/** Reads {@code [mesh]}. */
final class MeshSection {
  private MeshSection() {}

  static AssembledMesh read(
      Table section, Registrations registrations, Wiring wiring, Ranks ranks, Warnings warnings) {
    List<String> ownKeys = Section.MESH.keyNames();
    section.respell(Stream.concat(ownKeys.stream(), Stream.of("type", "file")).toList());
    if (section.get("type").isEmpty()) {
      section.get("file").ifPresent(file -> section.put("type", readerOf(file, registrations)));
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
        .blame(() -> MeshAssembly.assemble(source.orElseThrow(), options, ranks, warnings));
  }

  private static Node readerOf(Node file, Registrations registrations) {
    if (!(file instanceof Node.Text name)) {
      throw file.isNot("a path in quotes");
    }
    String extension = name.value().substring(name.value().lastIndexOf('.') + 1);
    return registrations
        .forFiles(MeshSource.class, extension)
        .map(plugin -> new Node.Text(file.origin(), plugin.name()))
        .orElseThrow(
            () ->
                file.origin()
                    .mistake(
                        "no plugin reads files like '"
                            + name.value()
                            + "'; accepted endings: ."
                            + String.join(", .", registrations.extensions(MeshSource.class))
                            + ", or any if [mesh] gives the type"));
  }
}
