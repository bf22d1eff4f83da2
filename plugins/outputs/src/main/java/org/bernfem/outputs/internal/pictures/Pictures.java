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
import org.bernfem.outputs.internal.drawing.Ticks;
import org.bernfem.outputs.internal.sampling.Derivatives;
import org.bernfem.outputs.internal.sampling.PointFields;
import org.bernfem.outputs.internal.sampling.Sampler;

/** Writes a PNG of each field at the end of a run. */
public final class Pictures implements Observer {
  record Settings(
      @Setting(
              help =
                  "The fields to draw; without it, all variables and derived ones, or of modes the derived ones alone.")
          Optional<List<String>> fields,
      @Setting(help = Derivatives.HELP, byDefault = "0", atLeast = 0, atMost = 2)
          int derivatives) {}

  private static final int MARKER_COLOUR = 0xE00000;

  private final Mesh mesh;
  private final Ranks ranks;
  private final Workers workers;
  private final OutputFolder folder;
  private final Derivatives derivatives;
  private final PointFields fields;
  private final List<String> chosen;
  private final boolean oscillates;

  Pictures(
      Settings settings,
      Mesh mesh,
      Equation equation,
      OutputFolder folder,
      Ranks ranks,
      Workers workers) {
    this.workers = workers;
    this.ranks = ranks;
    this.mesh = mesh;
    this.folder = folder;
    derivatives = new Derivatives(mesh, settings.derivatives());
    fields = new PointFields(equation, mesh.dimension(), derivatives.names(equation.variables()));
    oscillates =
        equation.ability(HasModes.class).isPresent()
            || equation.ability(HasComplexAmplitudes.class).isPresent();
    chosen = settings.fields().orElse(fields.usualNames()).stream().distinct().toList();
    for (String name : chosen) {
      if (!fields.names().contains(name)) {
        String hint = Spelling.hint(name, fields.names());
        throw new InputException("'fields' holds the unknown field '" + name + "'; " + hint);
      }
    }
  }

  @Override
  public void finish(Snapshot snapshot) throws IOException {
    if (!chosen.isEmpty()) {
      PictureFiles.drawIfPossible(() -> draw(snapshot));
    }
  }

  private void draw(Snapshot snapshot) throws IOException {
    Sampler sampler =
        new Sampler(
            mesh, fields, derivatives.of(snapshot.plottedField()), snapshot.time(), workers);
    Plot plot = Plots.usual(mesh, ranks, sampler);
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
              plot.figure(lettering, fields.names().indexOf(name), name, moment)
                  .save(PictureFiles.named(folder, name));
            } catch (IOException failure) {
              throw new UncheckedIOException(failure);
            }
          }
        });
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
