package org.bernfem.meshes.internal.adcirc;

import java.nio.file.Path;
import org.bernfem.api.mesh.MeshBuilder;
import org.bernfem.api.mesh.MeshSource;
import org.bernfem.api.plugin.Setting;
import org.bernfem.meshes.internal.files.MeshFiles;

/** A mesh in ADCIRC's format fort.14, with its depths and boundary lists. */
public record AdcircFile(AdcircFile.Settings settings) implements MeshSource {
  /** The keys of an ADCIRC mesh. */
  public record Settings(
      @Setting(help = "The fort.14 file. One in degrees needs a 'projection'.") Path file,
      @Setting(
              help =
                  "Fills each internal barrier with cells that rise to its crest, so that water flows over it.",
              byDefault = "false")
          boolean weirs) {}

  @Override
  public String name() {
    return settings.file().toString();
  }

  @Override
  public void fill(MeshBuilder mesh) {
    MeshFiles.read(
        settings.file(),
        stream ->
            new AdcircReader(new FortranRecords(name(), stream), mesh, settings.weirs()).read());
  }
}
