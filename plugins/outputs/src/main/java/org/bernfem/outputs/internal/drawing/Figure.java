package org.bernfem.outputs.internal.drawing;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.RenderingHints;
import java.awt.Shape;
import java.awt.geom.Line2D;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import javax.imageio.ImageIO;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.bernfem.outputs.internal.files.AtomicFiles;

/** A titled plot with two axes and, if it shows colours, their bar. Lengths are in pixels. */
public final class Figure {
  private static final int LINE = Lettering.SIZE * 3 / 2;
  private static final int TICK = 8;
  private static final int GAP = 14;
  private static final int BAR = 28;

  /** A named range, and how long it is in the picture. A logarithmic one ranges over exponents. */
  public record Axis(String name, Range range, int length, boolean isLogarithmic) {
    public Axis(String name, Range range, int length) {
      this(name, range, length, /* isLogarithmic= */ false);
    }
  }

  private final Lettering lettering;
  private final Rectangle plot;
  private final BufferedImage image;
  private final Graphics2D graphics;

  public Figure(Lettering lettering, String title, Axis across, Axis up, Optional<Range> colours) {
    this.lettering = lettering;
    List<Ticks.Tick> acrossTicks =
        across.isLogarithmic()
            ? Ticks.logarithmic(across.range())
            : horizontalTicks(across.range(), across.length());
    List<Ticks.Tick> upTicks =
        up.isLogarithmic() ? Ticks.logarithmic(up.range()) : verticalTicks(up.range(), up.length());
    boolean isWide = across.length() > 2 * up.length();
    List<Ticks.Tick> barTicks =
        colours
            .map(
                own ->
                    isWide
                        ? horizontalTicks(own, across.length())
                        : verticalTicks(own, up.length()))
            .orElse(List.of());

    int overhang =
        Math.max(lettering.widest(acrossTicks), isWide ? lettering.widest(barTicks) : 0) / 2;
    int upLabels = GAP + lettering.widest(upTicks) + LINE;
    int left = Math.max(upLabels, overhang);
    int right =
        colours.isPresent() && !isWide
            ? Math.max(LINE, overhang) + BAR + GAP + lettering.widest(barTicks)
            : overhang;
    int below = GAP + 2 * LINE + (colours.isPresent() && isWide ? BAR + GAP + LINE : 0);
    int titleOverhang = (lettering.width(title) - across.length()) / 2;
    plot =
        new Rectangle(
            GAP + Math.max(left, titleOverhang), GAP + LINE + GAP, across.length(), up.length());
    image =
        new BufferedImage(
            plot.x + plot.width + Math.max(right, titleOverhang) + GAP,
            plot.y + plot.height + below,
            BufferedImage.TYPE_3BYTE_BGR);
    graphics = whitePage(image);

    lettering.draw(graphics, title, plot.getCenterX(), GAP + LINE / 2.0, 0.5);
    drawFrame(plot);
    drawTicksBelow(plot, across.range(), acrossTicks);
    drawTicksBeside(plot, up.range(), upTicks, -1);
    lettering.draw(
        graphics, across.name(), plot.getCenterX(), plot.getMaxY() + GAP + 1.3 * LINE, 0.5);
    drawUpright(up.name(), plot.x - upLabels + LINE / 3.0, plot.getCenterY());
    if (colours.isPresent() && isWide) {
      drawBarBelow(colours.get(), barTicks);
    } else if (colours.isPresent()) {
      drawBarBeside(colours.get(), barTicks, Math.max(LINE, overhang));
    }
  }

  /** Writes the figure as a PNG. */
  public void save(Path file) throws IOException {
    AtomicFiles.replace(file, this::writePng);
  }

  /** Straight to the file, and not through ImageIO's cache. */
  private void writePng(Path file) throws IOException {
    try (OutputStream out = Files.newOutputStream(file);
        ImageOutputStream stream = new MemoryCacheImageOutputStream(out)) {
      ImageIO.write(image, "png", stream);
    }
  }

  /** Fills the plot with RGB colours, by pixel in rows from the top. */
  public void paint(IntUnaryOperator colour) {
    paint(plot, colour);
  }

  /** Writes a text that starts at a point, counted from the plot's top left corner. */
  void write(String text, double x, double y) {
    lettering.draw(graphics, text, plot.x + x, plot.y + y, 0);
  }

  /** Draws a curve in an RGB colour. Its coordinates count from the plot's top left corner. */
  public void draw(Shape curve, int colour) {
    Graphics2D pen = (Graphics2D) graphics.create();
    pen.translate(plot.x, plot.y);
    pen.setColor(new Color(colour));
    pen.setStroke(new BasicStroke(2.5f, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND));
    pen.draw(curve);
    pen.dispose();
  }

  private void paint(Rectangle area, IntUnaryOperator colour) {
    byte[] channels = new byte[3 * area.width * area.height];
    for (int pixel = 0; pixel < area.width * area.height; pixel++) {
      int bits = colour.applyAsInt(pixel);
      channels[3 * pixel] = (byte) (bits >> 16);
      channels[3 * pixel + 1] = (byte) (bits >> 8);
      channels[3 * pixel + 2] = (byte) bits;
    }
    image.getRaster().setDataElements(area.x, area.y, area.width, area.height, channels);
  }

  private static Graphics2D whitePage(BufferedImage image) {
    Graphics2D graphics = image.createGraphics();
    graphics.setColor(Color.WHITE);
    graphics.fillRect(0, 0, image.getWidth(), image.getHeight());
    graphics.setColor(Color.BLACK);
    graphics.setStroke(new BasicStroke(2));
    graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    graphics.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
    return graphics;
  }

  private List<Ticks.Tick> horizontalTicks(Range range, int length) {
    int room = lettering.widest(Ticks.within(range, Math.max(1, length / 100.0))) + LINE;
    double intervals = Math.max(1, length / Math.max(100.0, room));
    return thinned(Ticks.within(range, intervals), range, length, room - LINE + GAP);
  }

  private static List<Ticks.Tick> verticalTicks(Range range, int length) {
    double intervals = Math.max(1, Math.min(12, length / 70.0));
    return thinned(Ticks.within(range, intervals), range, length, Lettering.SIZE);
  }

  /** On a short axis, leaves out the ticks whose labels would run into the one before. */
  private static List<Ticks.Tick> thinned(
      List<Ticks.Tick> ticks, Range range, int length, int room) {
    List<Ticks.Tick> kept = new ArrayList<>();
    double free = Double.NEGATIVE_INFINITY;
    for (Ticks.Tick tick : ticks) {
      double position = range.fraction(tick.value()) * length;
      if (position >= free) {
        kept.add(tick);
        free = position + room;
      }
    }
    return kept;
  }

  private void drawBarBelow(Range range, List<Ticks.Tick> ticks) {
    Rectangle bar = new Rectangle(plot.x, plot.y + plot.height + GAP + 2 * LINE, plot.width, BAR);
    paint(bar, pixel -> ColourMap.at((pixel % bar.width + 0.5) / bar.width));
    drawFrame(bar);
    drawTicksBelow(bar, range, ticks);
  }

  private void drawBarBeside(Range range, List<Ticks.Tick> ticks, int distance) {
    Rectangle bar = new Rectangle(plot.x + plot.width + distance, plot.y, BAR, plot.height);
    paint(bar, pixel -> ColourMap.at(1 - (Math.floorDiv(pixel, BAR) + 0.5) / bar.height));
    drawFrame(bar);
    drawTicksBeside(bar, range, ticks, 1);
  }

  private void drawFrame(Rectangle area) {
    graphics.drawRect(area.x - 1, area.y - 1, area.width + 2, area.height + 2);
  }

  private void drawTicksBelow(Rectangle area, Range range, List<Ticks.Tick> ticks) {
    for (Ticks.Tick tick : ticks) {
      double x = area.x + (double) Math.round(range.fraction(tick.value()) * area.width);
      graphics.draw(new Line2D.Double(x, area.getMaxY() + 1, x, area.getMaxY() + TICK));
      lettering.draw(graphics, tick.label(), x, area.getMaxY() + GAP + Lettering.SIZE / 2.0, 0.5);
    }
  }

  /** The side is -1 for the left and 1 for the right. */
  private void drawTicksBeside(Rectangle area, Range range, List<Ticks.Tick> ticks, int side) {
    double edge = side < 0 ? area.x : area.getMaxX();
    for (Ticks.Tick tick : ticks) {
      double y = area.getMaxY() - (double) Math.round(range.fraction(tick.value()) * area.height);
      graphics.draw(new Line2D.Double(edge + side, y, edge + side * TICK, y));
      lettering.draw(graphics, tick.label(), edge + side * GAP, y, side < 0 ? 1 : 0);
    }
  }

  /** A single letter stays as it is; a word runs from bottom to top. */
  private void drawUpright(String text, double x, double y) {
    Graphics2D turned = (Graphics2D) graphics.create();
    turned.rotate(text.length() > 1 ? -Math.PI / 2 : 0, x, y);
    lettering.draw(turned, text, x, y, 0.5);
    turned.dispose();
  }
}
