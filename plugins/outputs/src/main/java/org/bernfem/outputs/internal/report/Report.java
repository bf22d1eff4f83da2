package org.bernfem.outputs.internal.report;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.bernfem.api.equation.Equation;
import org.bernfem.api.equation.HasEntropy;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.api.output.Account;
import org.bernfem.api.output.FurtherFields;
import org.bernfem.api.output.Observer;
import org.bernfem.api.output.OutputFolder;
import org.bernfem.api.output.Snapshot;
import org.bernfem.api.parallel.Ranks;
import org.bernfem.api.parallel.Workers;
import org.bernfem.api.plugin.Setting;
import org.bernfem.api.scheme.Field;
import org.bernfem.outputs.internal.files.AtomicFiles;
import org.bernfem.outputs.internal.files.FrameWriting;
import org.bernfem.outputs.internal.files.SavedText;
import org.bernfem.outputs.internal.pictures.Windows;

/** Writes report.html, a page that needs no other file. Its script draws what this one samples. */
public final class Report implements Observer {
  private static final int ENTROPY_SAMPLES = 24;

  record Settings(
      @Setting(
              help = "The most output times that are shown, besides the first.",
              byDefault = "10",
              atLeast = 1,
              atMost = 200)
          int frames,
      @Setting(help = Windows.HELP) Optional<List<List<Double>>> window) {}

  private final Settings settings;
  private final OutputFolder folder;
  private final ReportFrames sampling;
  private final FurtherFields further;
  private final FrameWriting writing;
  private final Optional<TotalEntropy> entropy;

  /** As JSON: each frame, and each time with its entropy. */
  private final List<String> frames = new ArrayList<>();

  private final List<String> entropies = new ArrayList<>();

  /** Which of the run's equal parts had the latest of each, and the step of the latest frame. */
  private int framePart = -1;

  private int entropyPart = -1;
  private long frameStep = -1;

  Report(
      Settings settings,
      Mesh mesh,
      Equation equation,
      OutputFolder folder,
      Ranks ranks,
      Workers workers,
      FurtherFields further) {
    this.further = further;
    this.settings = settings;
    this.folder = folder;
    sampling =
        new ReportFrames(
            mesh,
            equation,
            further.shown(),
            settings.window().map(corners -> Windows.of(corners, mesh, ranks)),
            ranks);
    writing = new FrameWriting(ranks, workers);
    entropy =
        equation
            .ability(HasEntropy.class)
            .map(has -> new TotalEntropy(equation, has, mesh, ranks, workers));
  }

  private static int part(Snapshot snapshot, int parts) {
    return (int) (snapshot.progress() * parts + 1e-9);
  }

  @Override
  public void step(Snapshot snapshot) {
    if (entropy.isPresent()
        && !snapshot.isSteady()
        && part(snapshot, ENTROPY_SAMPLES) != entropyPart) {
      entropyPart = part(snapshot, ENTROPY_SAMPLES);
      double total = entropy.get().of(snapshot.field(), snapshot.time());
      entropies.add("[" + snapshot.time() + "," + (Double.isFinite(total) ? total : null) + "]");
    }
  }

  @Override
  public void frame(Snapshot snapshot) throws IOException {
    if (part(snapshot, settings.frames()) != framePart) {
      framePart = part(snapshot, settings.frames());
      frameStep = snapshot.steps();
      addFrame(snapshot);
    }
  }

  private void addFrame(Snapshot snapshot) throws IOException {
    ReportFrames.Moment moment =
        new ReportFrames.Moment(snapshot.time(), snapshot.isSteady(), snapshot.limiting());
    UnaryOperator<Field> appending = further.appending(snapshot.time());
    writing.start(
        snapshot,
        (field, threads) -> frames.add(sampling.of(appending.apply(field), moment, threads)));
  }

  @Override
  public void finish(Snapshot snapshot) throws IOException {
    if (snapshot.steps() != frameStep) {
      addFrame(snapshot);
    }
    writing.await();
  }

  @Override
  public void save(DataOutput state) throws IOException {
    writing.await();
    state.writeInt(framePart);
    state.writeInt(entropyPart);
    state.writeLong(frameStep);
    for (List<String> texts : List.of(frames, entropies)) {
      state.writeInt(texts.size());
      for (String text : texts) {
        SavedText.write(text, state);
      }
    }
  }

  @Override
  public void restore(DataInput state) throws IOException {
    framePart = state.readInt();
    entropyPart = state.readInt();
    frameStep = state.readLong();
    for (List<String> texts : List.of(frames, entropies)) {
      for (int left = state.readInt(); left > 0; left--) {
        texts.add(SavedText.read(state));
      }
    }
  }

  /** Without a single "<", no text of a user's can end the script that holds the data. */
  @Override
  public void conclude(Account account) throws IOException {
    String page =
        resource("page.html")
            .replace("@STYLE@", resource("style.css"))
            .replace("@SCRIPT@", resource("plots.js") + resource("page.js"))
            .replace("@DATA@", data(account).replace("<", "\\u003c"));
    AtomicFiles.replace(folder.result("report.html"), page);
  }

  private String data(Account account) throws IOException {
    Path history = folder.path().resolve("history.csv");
    StringWriter text = new StringWriter();
    try (JsonGenerator json = new JsonFactory().createGenerator(text)) {
      json.writeStartObject();
      json.writeStringField(
          "name", String.valueOf(folder.path().toAbsolutePath().normalize().getFileName()));
      json.writeStringField("settings", account.settings());
      json.writeStringField("failure", account.failure().orElse(""));
      json.writeStringField("history", Files.exists(history) ? Files.readString(history) : "");
      Path levels = folder.path().resolve("levels.csv");
      json.writeStringField("levels", Files.exists(levels) ? Files.readString(levels) : "");
      json.writeFieldName("citations");
      json.writeArray(account.citations().toArray(String[]::new), 0, account.citations().size());
      json.writeFieldName("summary");
      json.writeRawValue(account.summary());
      json.writeFieldName("entropy");
      json.writeRawValue("[" + String.join(",", entropies) + "]");
      json.writeFieldName("frames");
      json.writeRawValue("[" + String.join(",", frames) + "]");
    }
    return text.toString();
  }

  private static String resource(String name) throws IOException {
    try (InputStream stream = Objects.requireNonNull(Report.class.getResourceAsStream(name))) {
      return new String(stream.readAllBytes(), StandardCharsets.UTF_8);
    }
  }
}
