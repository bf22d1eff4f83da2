package org.bernfem.core.internal.setup;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.bernfem.api.backend.KernelMode;
import org.bernfem.api.equation.GivenValues;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Formula;
import org.bernfem.api.plugin.Setting;
import org.bernfem.api.scheme.Projection;
import org.bernfem.core.internal.adapt.AdaptSettings;
import org.bernfem.core.internal.casefile.CaseFile;
import org.bernfem.core.internal.casefile.Table;
import org.bernfem.core.internal.run.TimeSettings;
import org.bernfem.core.internal.wiring.SettingKey;
import org.jspecify.annotations.Nullable;

/** The sections of a case file. */
public enum Section {
  DEFINE("Numbers and formulas by name, for use in all others, in any order."),
  MESH("A mesh file, or the type of a mesh plugin, with that plugin's settings.", MeshKeys.class),
  ADAPT(
      "Splits and merges the cells of 'dg' as the flow asks. Only 'levels' is needed.",
      AdaptSettings.class),
  DATA(
      "[data.NAME] gives a 'file' with a raster, points or a time series, which every formula may then use by that name."),
  EQUATION("The type of an equation plugin, with its settings."),
  SCHEME("The type of a scheme plugin, with its settings."),
  ELEMENTS(
      "For any shape, an element plugin in place of the standard one, as in interval = \"NAME\"."),
  TIME(
      "The span of the run and its steps. Without it, a scheme that can finds the steady state.",
      TimeSettings.class),
  INITIAL("The initial data, or the first guess of a steady state.", InitialKeys.class),
  BOUNDARY(
      "[boundary.NAME] gives the type and settings of a boundary plugin for a group's name or number, or for 'default'."),
  EXACT("The exact solution, against which errors are reported.", ExactKeys.class),
  FUNCTIONALS(
      "Formulas by name, whose integrals the summary reports. They may use the fields, and derivatives such as u_x. With {formula = ..., boundary = NAME} the integral is over that boundary, and may use nx, ny and nz."),
  OUTPUT(
      "What is written. [output.NAME] holds an observer's settings, and NAME = false turns it off. [output.statistics] takes lists of fields as max, min and mean, and a start.",
      OutputKeys.class),
  KERNELS("Where the computation runs, and how formulas are compiled.", KernelKeys.class);

  record MeshKeys(
      @Setting(help = "How many times every cell is split.", byDefault = "0", atLeast = 0)
          int refine,
      @Setting(
              help =
                  "Sides to join, each an axis or a pair of groups, in place of the file's own links.")
          Optional<List<List<String>>> periodic,
      @Setting(
              help =
                  "In 2D: formulas that are zero on curves, which the edges of boundaries and interfaces then follow.")
          Optional<List<Expr>> curves,
      @Setting(
              help =
                  "For a mesh in longitude and latitude: auto, utm, mercator, equirectangular, a code such as EPSG:32633, or a definition of PROJ's.")
          Optional<String> projection) {}

  record InitialKeys(
      @Setting(help = "How the formulas become coefficients.", byDefault = "auto")
          Projection projection,
      @Setting(
              help =
                  "Any complete set of variables, or instead 'from': the folder of an earlier run, on any mesh and of any degree.")
          GivenValues values) {}

  record ExactKeys(
      @Setting(
              help =
                  "Adds the source that makes a complete set of variables the solution, and takes the initial and boundary data from them.")
          Optional<Boolean> manufactured,
      @Setting(help = "Any of the variables, derived ones too.") GivenValues values) {}

  record OutputKeys(
      @Setting(
              help =
                  "The simulated time between frames; without it, the first and the last are written.",
              above = 0)
          Optional<Double> every,
      @Setting(help = "Points at which the summary gives the final values.", byDefault = "[]")
          List<List<Double>> probes,
      @Setting(
              help = "The wall time between checkpoints, in seconds.",
              byDefault = "600",
              atLeast = 0)
          double checkpointSeconds,
      @Setting(
              help =
                  "Names from [define] that are reported as fields. They may use the fields, and dx(), dy() and dz() of them.")
          Optional<List<Formula>> derived) {}

  /** The keys of {@code [output.statistics]}. */
  record StatisticsKeys(
      @Setting(
              help =
                  "The fields whose greatest value over time is reported at each point, as max_NAME.",
              byDefault = "[]")
          List<String> max,
      @Setting(help = "The same for the least value.", byDefault = "[]") List<String> min,
      @Setting(help = "The same for the mean.", byDefault = "[]") List<String> mean,
      @Setting(help = "The time from which they count; without it, the start.")
          Optional<Double> start) {}

  record KernelKeys(
      @Setting(
              help = "cpu, gpu, opencl for any OpenCL device, or a number from 'list device'.",
              byDefault = "cpu")
          String device,
      @Setting(
              help =
                  "Vector kernels, their scalar twins, or the twins until the vector kernels are warm.",
              byDefault = "auto")
          KernelMode mode,
      @Setting(help = "A folder for the generated source.") Optional<Path> dump) {}

  private final String summary;
  private final @Nullable Class<? extends Record> settings;

  Section(String summary) {
    this(summary, null);
  }

  Section(String summary, @Nullable Class<? extends Record> settings) {
    this.summary = summary;
    this.settings = settings;
  }

  /** The name in a case file. */
  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }

  public String summary() {
    return summary;
  }

  /** The keys that belong to no plugin. */
  public List<SettingKey> keys() {
    return settings == null ? List.of() : SettingKey.of(settings);
  }

  List<String> keyNames() {
    return keys().stream().map(SettingKey::name).toList();
  }

  /** This section of a case; an empty one if it is absent. */
  Table in(CaseFile caseFile) {
    return caseFile.root().section(key());
  }

  /** As {@link #in}, but an absent section is not added to the case. */
  Table orEmpty(CaseFile caseFile) {
    return isIn(caseFile) ? in(caseFile) : new Table(caseFile.root().origin());
  }

  boolean isIn(CaseFile caseFile) {
    return caseFile.root().get(key()).isPresent();
  }

  Table requiredIn(CaseFile caseFile) {
    if (!isIn(caseFile)) {
      throw caseFile
          .root()
          .origin()
          .mistake(
              "the section ["
                  + key()
                  + "] is missing; the command 'describe "
                  + key()
                  + "' explains it");
    }
    return in(caseFile);
  }
}
