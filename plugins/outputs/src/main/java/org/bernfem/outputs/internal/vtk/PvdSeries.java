package org.bernfem.outputs.internal.vtk;

import com.google.common.io.MoreFiles;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.bernfem.api.output.OutputFolder;
import org.bernfem.outputs.internal.files.AtomicFiles;

/** The frames that are complete, their names, and solution.pvd, which lists them. */
final class PvdSeries {
  private static final String COLLECTION =
      """
      <?xml version="1.0" encoding="UTF-8"?>
      <VTKFile type="Collection" version="1.0">
      <Collection>
      %s</Collection>
      </VTKFile>
      """;

  private static final Pattern FRAME = Pattern.compile("solution_(\\d{4,9})(\\.p?vtu(\\.part)?)?");
  private static final Pattern PIECE = Pattern.compile("rank_\\d+\\.vtu(\\.part)?");

  private record Entry(double time, String file) {}

  private final OutputFolder folder;
  private final boolean isWriter;
  private final List<Entry> entries = new ArrayList<>();

  /** Every rank keeps the list, and one writes it. */
  PvdSeries(OutputFolder folder, boolean isWriter) {
    this.folder = folder;
    this.isWriter = isWriter;
  }

  /** The next frame's name without its ending, which is also the folder of its pieces. */
  String nextStem() {
    return String.format(Locale.ROOT, "solution_%04d", entries.size());
  }

  static String piece(String stem, int rank) {
    return String.format(Locale.ROOT, "%s/rank_%04d.vtu", stem, rank);
  }

  void add(double time, String file) throws IOException {
    entries.add(new Entry(time, file));
    if (isWriter) {
      writeCollection();
    }
  }

  void save(DataOutput state) throws IOException {
    state.writeInt(entries.size());
    for (Entry entry : entries) {
      state.writeDouble(entry.time());
      state.writeUTF(entry.file());
    }
  }

  /** Also removes the frames that were written after the state was saved. */
  void restore(DataInput state) throws IOException {
    for (int left = state.readInt(); left > 0; left--) {
      entries.add(new Entry(state.readDouble(), state.readUTF()));
    }
    if (isWriter) {
      writeCollection();
      dropUnlistedFrames();
    }
  }

  private void writeCollection() throws IOException {
    String line = "<DataSet timestep=\"%s\" part=\"0\" file=\"%s\"/>\n";
    String lines =
        entries.stream()
            .map(own -> line.formatted(own.time(), own.file()))
            .collect(Collectors.joining());
    AtomicFiles.replace(folder.result("solution.pvd"), COLLECTION.formatted(lines));
  }

  private void dropUnlistedFrames() throws IOException {
    for (Path path : contents(folder.path())) {
      Matcher name = FRAME.matcher(String.valueOf(path.getFileName()));
      if (name.matches() && Integer.parseInt(name.group(1)) >= entries.size()) {
        for (Path file : contents(path)) {
          if (PIECE.matcher(String.valueOf(file.getFileName())).matches()) {
            Files.delete(file);
          }
        }
        if (contents(path).isEmpty()) {
          Files.delete(path);
        }
      }
    }
  }

  private static List<Path> contents(Path path) throws IOException {
    return Files.isDirectory(path) ? MoreFiles.listFiles(path) : List.of();
  }
}
