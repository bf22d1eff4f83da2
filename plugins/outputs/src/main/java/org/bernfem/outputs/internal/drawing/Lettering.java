package org.bernfem.outputs.internal.drawing;

import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.font.FontRenderContext;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The text of a picture. On a runtime without fonts it takes no room and draws nothing. */
public record Lettering(@Nullable Font font) {
  /** The size of the letters, in pixels. */
  static final int SIZE = 24;

  private static final Logger LOG = LoggerFactory.getLogger(Lettering.class);
  private static final FontRenderContext SMOOTH = new FontRenderContext(null, true, true);

  /** The system's plain font, if it works. */
  public static Lettering load() {
    try {
      Lettering lettering = new Lettering(new Font(Font.SANS_SERIF, Font.PLAIN, SIZE));
      lettering.width("0");
      return lettering;
    } catch (RuntimeException | LinkageError | InternalError failure) {
      LOG.warn(
          "The pictures have no text, as Java finds no fonts; install fontconfig and a font such as DejaVu ({})",
          failure.toString());
      return new Lettering(null);
    }
  }

  int width(String text) {
    return font == null ? 0 : (int) Math.ceil(font.getStringBounds(text, SMOOTH).getWidth());
  }

  int widest(List<Ticks.Tick> ticks) {
    return ticks.stream().mapToInt(tick -> width(tick.label())).max().orElse(0);
  }

  /**
   * Draws a line of text whose middle is at height y.
   *
   * @param anchor the share of the text that lies to the left of x
   */
  void draw(Graphics2D graphics, String text, double x, double y, double anchor) {
    if (font != null) {
      graphics.drawGlyphVector(
          font.createGlyphVector(SMOOTH, text),
          (float) (x - anchor * width(text)),
          (float) (y + 0.36 * SIZE));
    }
  }
}
