package org.bernfem.outputs;

import java.awt.Shape;
import java.io.IOException;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.bernfem.api.InputException;
import org.bernfem.api.Spelling;
import org.bernfem.api.equation.Equation;
import org.bernfem.api.equation.HasDerivedVariables;
import org.bernfem.api.form.HasComplexAmplitudes;
import org.bernfem.api.form.HasModes;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.api.output.Observer;
import org.bernfem.api.output.OutputFolder;
import org.bernfem.api.output.Snapshot;
import org.bernfem.api.parallel.Ranks;
import org.bernfem.api.plugin.Setting;
import org.bernfem.api.scheme.Survey;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Writes a PNG of each field at the end of a run. */
final class Pictures implements Observer {
  record Settings(
      @Setting(
              help =
                  "The fields to draw; without it, all variables and derived ones, or of modes the derived ones alone.")
          Optional<List<String>> fields,
      @Setting(help = Derivatives.HELP, byDefault = "0", atLeast = 0, atMost = 2)
          int derivatives) {}

  /** The sampled fields of a solution, ready to be drawn on the first rank. */
  interface Plot {
    /** The figure of one field, with the words that follow its name in the title. */
    Figure figure(Lettering lettering, int field, String name, String moment);

    Samples samples(int field);

    /** The outline that points to a position in a figure. */
    Shape marker(List<Double> position);
  }

  private static final Logger LOG = LoggerFactory.getLogger(Pictures.class);
  private static final int MARKER_COLOUR = 0xE00000;
  private static final String HEADLESS = "java.awt.headless";

  private final Mesh mesh;
  private final Ranks ranks;
  private final Path folder;
  private final Derivatives derivatives;
  private final PointFields fields;
  private final List<String> chosen;
  private final boolean oscillates;

  Pictures(Settings settings, Mesh mesh, Equation equation, OutputFolder folder, Ranks ranks) {
    this.ranks = ranks;
    this.mesh = mesh;
    this.folder = folder.path();
    derivatives = new Derivatives(mesh, settings.derivatives());
    fields = new PointFields(equation, mesh.dimension(), derivatives.names(equation.variables()));
    oscillates =
        equation.ability(HasModes.class).isPresent()
            || equation.ability(HasComplexAmplitudes.class).isPresent();
    chosen = settings.fields().orElse(usualFields(equation, fields.names()));
    for (String name : chosen) {
      if (!fields.names().contains(name)) {
        throw new InputException(
            "'fields' holds the unknown field '"
                + name
                + "'; "
                + Spelling.hint(name, fields.names()));
      }
    }
  }

  /** Of modes, whose components are many, only the derived fields. */
  static List<String> usualFields(Equation equation, List<String> all) {
    boolean showsMagnitudes =
        equation.ability(HasModes.class).isPresent()
            && equation.ability(HasDerivedVariables.class).isPresent();
    return showsMagnitudes ? all.subList(equation.variables().size(), all.size()) : all;
  }

  @Override
  public void finish(Snapshot snapshot) throws IOException {
    if (!chosen.isEmpty()) {
      ifPossible(() -> draw(snapshot));
    }
  }

  /** Work that needs Java's graphics. */
  interface Drawing {
    void draw() throws IOException;
  }

  /** Draws, or warns that the runtime cannot. */
  static void ifPossible(Drawing drawing) throws IOException {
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

  private void draw(Snapshot snapshot) throws IOException {
    Sampler sampler =
        new Sampler(mesh, fields, derivatives.of(snapshot.plottedField()), snapshot.time());
    Plot plot =
        mesh.dimension() == 1
            ? new LinePlot(mesh, ranks, sampler)
            : new ColourPlot(mesh, ranks, sampler);
    if (ranks.rank() > 0) {
      return;
    }
    Lettering lettering = Lettering.load();
    String steady = oscillates || snapshot.hasFailed() ? "" : " at steady state";
    String moment = snapshot.isSteady() ? steady : " at t = " + Ticks.label(snapshot.time());
    for (String name : chosen) {
      AtomicFiles.replace(
          file(folder, name),
          plot.figure(lettering, fields.names().indexOf(name), name, moment)::save);
    }
    if (snapshot.hasFailed()) {
      Optional<Survey.Fault> fault = snapshot.failure();
      int field = Math.max(0, fields.names().indexOf(fault.map(Survey.Fault::quantity).orElse("")));
      Figure figure =
          plot.figure(lettering, field, fields.names().get(field), moment + ", before the failure");
      fault.ifPresent(known -> figure.draw(plot.marker(known.position()), MARKER_COLOUR));
      AtomicFiles.replace(folder.resolve("failure.png"), figure::save);
    }
  }

  /** Characters that the file system cannot take are written as in a URL. */
  static Path file(Path folder, String field) {
    try {
      return folder.resolve(field.replace("/", "%2F").replace("\\", "%5C") + ".png");
    } catch (InvalidPathException unusable) {
      return folder.resolve(URLEncoder.encode(field, StandardCharsets.UTF_8) + ".png");
    }
  }
}
