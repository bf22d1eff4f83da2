package org.bernfem.core;

import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.bernfem.api.parallel.Ranks;
import org.bernfem.api.plugin.Plugin;
import org.bernfem.core.internal.casefile.CaseFile;
import org.bernfem.core.internal.casefile.Node;
import org.bernfem.core.internal.casefile.Origin;
import org.bernfem.core.internal.casefile.Table;
import org.bernfem.core.internal.mesh.MeshDescription;
import org.bernfem.core.internal.parallel.Lockstep;
import org.bernfem.core.internal.plugin.PluginLoader;
import org.bernfem.core.internal.setup.Setup;
import org.bernfem.core.internal.wiring.UserModules;

/**
 * The facts that the {@code mesh} command prints.
 *
 * <p>A later release may add components, so constructors and record patterns are not promised.
 *
 * @param cells the count of each shape
 * @param measure the length, area or volume
 * @param boundaries the count of faces in each group, by name; those in none are under "default"
 */
public record MeshSummary(
    int dimension, Map<String, Integer> cells, double measure, Map<String, Integer> boundaries) {
  public MeshSummary {
    cells = Collections.unmodifiableMap(new LinkedHashMap<>(cells));
    boundaries = Collections.unmodifiableMap(new LinkedHashMap<>(boundaries));
  }

  /**
   * Reads and checks a mesh file. Sides that it links periodically count as boundaries.
   *
   * @param pluginPaths further plugins, as for {@link Simulation#plugins}
   */
  public static MeshSummary read(Path meshFile, List<Path> pluginPaths) {
    CaseFile caseFile = new CaseFile(new Table(Origin.NOWHERE), Path.of(""));
    Table section = caseFile.root().section("mesh");
    section.put("file", new Node.Text(Origin.NOWHERE, meshFile.toString()));
    section.put("periodic", new Node.Items(Origin.NOWHERE, List.of()));
    return of(caseFile, List.of(), pluginPaths);
  }

  static MeshSummary of(CaseFile caseFile, List<Plugin> plugins, List<Path> pluginPaths) {
    try (PluginLoader loader = new PluginLoader()) {
      MeshDescription mesh =
          MeshDescription.of(
              new Setup(
                      caseFile,
                      loader.load(plugins, pluginPaths),
                      new UserModules(List.of()),
                      new Lockstep(Ranks.ALONE, failure -> {}))
                  .mesh());
      return new MeshSummary(mesh.dimension(), mesh.cells(), mesh.measure(), mesh.boundaries());
    }
  }

  public String toJson() {
    return Json.object(
        json -> {
          json.writeNumberField("dimension", dimension);
          Json.counts(json, "cells", cells);
          Json.number(json, "measure", measure);
          Json.counts(json, "boundaries", boundaries);
        });
  }
}
