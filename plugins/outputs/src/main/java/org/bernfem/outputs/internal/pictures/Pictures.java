package org.bernfem.outputs.internal.pictures;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Optional;
import org.bernfem.api.InputException;
import org.bernfem.api.Spelling;
import org.bernfem.api.equation.Equation;
import org.bernfem.api.form.HasComplexAmplitudes;
import org.bernfem.api.form.HasModes;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.api.output.FurtherFields;
import org.bernfem.api.output.Observer;
import org.bernfem.api.output.OutputFolder;
import org.bernfem.api.output.Snapshot;
import org.bernfem.api.parallel.Ranks;
import org.bernfem.api.parallel.Workers;
import org.bernfem.api.plugin.Setting;
import org.bernfem.api.scheme.Survey;
import org.bernfem.outputs.internal.drawing.Figure;
import org.bernfem.outputs.internal.drawing.Lettering;
import org.bernfem.outputs.internal.drawing.PictureFiles;
import org.bernfem.outputs.internal.drawing.Range;
import org.bernfem.outputs.internal.drawing.Ticks;
import org.bernfem.outputs.internal.sampling.Derivatives;
import org.bernfem.outputs.internal.sampling.PointFields;
import org.bernfem.outputs.internal.sampling.Sampler;
import org.bernfem.outputs.internal.sampling.ShownFields;

/** Writes a PNG of each field at the end of a run. */
public final class Pictures implements Observer {
  record Settings(
      @Setting(
              help =
                  "The fields to draw; without it, all variables and derived ones, or of modes the derived ones alone.")
          Optional<List<String>> fields,
      @Setting(help = Derivatives.HELP, byDefault = "0", atLeast = 0, atMost = 2) int derivatives,
      @Setting(help = Windows.HELP) Optional<List<List<Double>>> window,
      @Setting(help = "Draws the edges of the cells.", byDefault = "false") boolean mesh,
      @Setting(
              help = "Fields whose gradients are drawn in grey, as schlieren-NAME.png.",
              byDefault = "[]")
          List<String> schlieren) {}

  private static final int MARKER_COLOUR = 0xE00000;

  private final Mesh mesh;
  private final Ranks ranks;
  private final Workers workers;
  private final OutputFolder folder;
  private final ShownFields shown;
  private final Settings settings;
  private final Optional<List<Range>> window;
  private final PointFields fields;
  private final List<String> chosen;
  private final boolean oscillates;

  Pictures(
      Settings settings,
      Mesh mesh,
      Equation equation,
      OutputFolder folder,
      Ranks ranks,
      Workers workers,
      FurtherFields further) {
    this.settings = settings;
    this.workers = workers;
    this.ranks = ranks;
    this.mesh = mesh;
    this.folder = folder;
    shown = new ShownFields(mesh, equation, further, settings.derivatives());
    fields = PointFields.pictured(equation, mesh.dimension(), shown.fields());
    window = settings.window().map(corners -> Windows.of(corners, mesh, ranks));
    if (mesh.dimension() == 1 && (settings.mesh() || !settings.schlieren().isEmpty())) {
      throw new InputException("'mesh' and 'schlieren' need a 2D or 3D mesh");
    }
    oscillates =
        equation.ability(HasModes.class).isPresent()
            || equation.ability(HasComplexAmplitudes.class).isPresent();
    chosen = settings.fields().orElse(fields.usualNames()).stream().distinct().toList();
    requireKnown("fields", chosen);
    requireKnown("schlieren", settings.schlieren());
  }

  private void requireKnown(String key, List<String> names) {
    for (String name : names) {
      if (!fields.names().contains(name)) {
        throw new InputException(
            "'%s' holds the unknown field '%s'; %s"
                .formatted(key, name, Spelling.hint(name, fields.names())));
      }
    }
  }

  @Override
  public void finish(Snapshot snapshot) throws IOException {
    if (!chosen.isEmpty() || !settings.schlieren().isEmpty()) {
      PictureFiles.drawIfPossible(() -> draw(snapshot));
    }
  }

  private void draw(Snapshot snapshot) throws IOException {
    Sampler sampler =
        new Sampler(
            mesh,
            fields,
            shown.appending(snapshot.time()).apply(snapshot.plottedField()),
            snapshot.time(),
            workers);
    Plot plot = Plots.usual(mesh, ranks, window).of(sampler).get(0);
    if (ranks.rank() > 0) {
      return;
    }
    Lettering lettering = Lettering.load();
    String steady = oscillates || snapshot.hasFailed() ? "" : " at steady state";
    String moment = snapshot.isSteady() ? steady : " at t = " + Ticks.label(snapshot.time());
    workers.run(
        chosen.size(),
        (worker, start, end) -> {
          for (String name : chosen.subList(start, end)) {
            try {
              int field = fields.names().indexOf(name);
              (plot instanceof ColourPlot colours
                      ? colours.figure(lettering, field, name + moment, settings.mesh())
                      : plot.figure(lettering, field, name, moment))
                  .save(PictureFiles.named(folder, name));
            } catch (IOException failure) {
              throw new UncheckedIOException(failure);
            }
          }
        });
    for (String name : settings.schlieren()) {
      ((ColourPlot) plot)
          .schlieren(lettering, fields.names().indexOf(name), "gradient of " + name + moment)
          .save(PictureFiles.named(folder, "schlieren-" + name));
    }
    if (snapshot.hasFailed()) {
      Optional<Survey.Fault> fault = snapshot.failure();
      int field = Math.max(0, fields.names().indexOf(fault.map(Survey.Fault::quantity).orElse("")));
      Figure figure =
          plot.figure(lettering, field, fields.names().get(field), moment + ", before the failure");
      fault.ifPresent(known -> figure.draw(plot.marker(known.position()), MARKER_COLOUR));
      figure.save(folder.result("failure.png"));
    }
  }
}
