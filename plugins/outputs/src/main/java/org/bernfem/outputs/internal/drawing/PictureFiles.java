package org.bernfem.outputs.internal.drawing;

import java.io.IOException;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import org.bernfem.api.output.OutputFolder;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Where pictures go, and what happens on a runtime that cannot draw. */
public final class PictureFiles {
  private static final Logger LOG = LoggerFactory.getLogger(PictureFiles.class);
  private static final String HEADLESS = "java.awt.headless";

  private PictureFiles() {}

  /** Work that needs Java's graphics. */
  public interface Drawing {
    void draw() throws IOException;
  }

  /** Draws, or warns that the runtime cannot. */
  public static void drawIfPossible(Drawing drawing) throws IOException {
    // Otherwise Java would look for a display, and fail where DISPLAY names none that answers.
    System.getProperties().putIfAbsent(HEADLESS, "true");
    try {
      drawing.draw();
    } catch (LinkageError missing) {
      LOG.warn(
          "No pictures are drawn, as this Java runtime lacks its graphics libraries ({})",
          missing.toString());
    }
  }

  /** Characters that the file system cannot take are written as in a URL. */
  public static Path named(OutputFolder folder, String name) {
    return named(folder, name, ".png");
  }

  /** The same for any kind of file. */
  public static Path named(OutputFolder folder, String name, String extension) {
    try {
      return folder.result(name.replace("/", "%2F").replace("\\", "%5C") + extension);
    } catch (InvalidPathException unusable) {
      return folder.result(URLEncoder.encode(name, StandardCharsets.UTF_8) + extension);
    }
  }
}
