package org.bernfem.core.internal.setup;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.bernfem.api.element.Elements;
import org.bernfem.api.element.StandardElements;
import org.bernfem.api.equation.ConservationLaw;
import org.bernfem.api.equation.Equation;
import org.bernfem.api.equation.Place;
import org.bernfem.api.equation.Quantity;
import org.bernfem.api.equation.State;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Formula;
import org.bernfem.api.kernel.KernelCompiler;
import org.bernfem.api.kernel.Workers;
import org.bernfem.api.mesh.Dimension;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.api.mesh.NodeValues;
import org.bernfem.api.output.OutputFolder;
import org.bernfem.api.parallel.Ranks;
import org.bernfem.api.scheme.Boundaries;
import org.bernfem.api.scheme.Operator;
import org.bernfem.api.scheme.Scheme;
import org.bernfem.api.solver.SolveLog;
import org.bernfem.core.internal.casefile.CaseFile;
import org.bernfem.core.internal.casefile.Definitions;
import org.bernfem.core.internal.casefile.Mistakes;
import org.bernfem.core.internal.casefile.Node;
import org.bernfem.core.internal.casefile.Origin;
import org.bernfem.core.internal.casefile.Table;
import org.bernfem.core.internal.checkpoint.Checkpoints;
import org.bernfem.core.internal.kernel.JaninoKernelCompiler;
import org.bernfem.core.internal.kernel.KernelOptions;
import org.bernfem.core.internal.parallel.Lockstep;
import org.bernfem.core.internal.plugin.Registrations;
import org.bernfem.core.internal.run.SolveRecords;
import org.bernfem.core.internal.run.Stepper;
import org.bernfem.core.internal.run.TimeSettings;
import org.bernfem.core.internal.run.TimeStepper;
import org.bernfem.core.internal.wiring.Collaborators;
import org.bernfem.core.internal.wiring.GivenTable;
import org.bernfem.core.internal.wiring.Wiring;

/** Builds a case's parts in order, going on after a mistake so as to report all that it can. */
public final class Setup {
  private final CaseFile caseFile;
  private final Registrations registrations;
  private final Lockstep ranks;
  private final Mistakes mistakes = new Mistakes();
  private final Definitions definitions;
  private final SolveRecords solves = new SolveRecords();
  private final Wiring wiring;
  private final Collaborators collaborators;

  public Setup(
      CaseFile caseFile,
      Registrations registrations,
      List<com.google.inject.Module> modules,
      Lockstep ranks) {
    this.ranks = ranks;
    this.caseFile = caseFile;
    this.registrations = registrations;
    mistakes.check(
        () ->
            caseFile
                .root()
                .acceptOnly(Stream.of(Section.values()).map(Section::key).toList(), "section"));
    // With a misspelled section, most other mistakes would only follow from it.
    mistakes.throwIfAny();
    definitions = new Definitions(Section.DEFINE.in(caseFile), mistakes);
    wiring = new Wiring(registrations, modules, caseFile, definitions);
    collaborators = wiring.collaborators();
    collaborators.provide(Ranks.class, Optional.of(ranks));
    collaborators.provide(SolveLog.class, Optional.of(solves));
    collaborators.provide(
        StandardElements.class, Optional.of(new ElementCache(registrations, wiring)));
  }

  /** The case's mesh alone. */
  public Mesh mesh() {
    mistakes.throwIfAny();
    return readMesh();
  }

  private Mesh readMesh() {
    return MeshSection.read(Section.MESH.requiredIn(caseFile), registrations, wiring, ranks);
  }

  /**
   * The whole problem. The case's tree then holds every default.
   *
   * @param output asked only if a plugin needs the folder
   * @param checkpoints those to go on from, if the run is resumed
   */
  public Problem problem(
      Workers workers, Supplier<OutputFolder> output, Optional<Checkpoints> checkpoints) {
    collaborators.provide(Workers.class, Optional.of(workers));
    collaborators.provide(OutputFolder.class, output);
    Optional<JaninoKernelCompiler> compiler = mistakes.attempt(this::compiler);
    collaborators.provide(KernelCompiler.class, compiler);
    offer(
        Elements.class,
        () ->
            new ChosenElements(
                collaborators.get(StandardElements.class),
                Section.ELEMENTS.orEmpty(caseFile),
                wiring));
    Optional<Mesh> mesh = offer(Mesh.class, this::readMesh);
    collaborators.provide(NodeValues.class, mesh);
    collaborators.provide(Dimension.class, mesh.map(built -> new Dimension(built.dimension())));
    Optional<Equation> plain =
        mistakes.attempt(
            () -> collaborators.replacement(Equation.class).orElseGet(() -> equation(mesh)));
    Optional<GivenTable> exactValues = mistakes.attempt(() -> (GivenTable) exactKeys().values());
    Optional<Manufactured> manufactured =
        mistakes
            .attempt(() -> manufactured(needed(plain), needed(mesh), needed(exactValues)))
            .flatMap(own -> own);
    Optional<Equation> equation =
        manufactured.isEmpty()
            ? plain
            : mistakes.attempt(
                () -> Section.EXACT.in(caseFile).origin().blame(manufactured.get()::equation));
    collaborators.bind(Equation.class, () -> needed(equation));
    equation.ifPresent(registrations::preferDefaultsFor);
    Optional<Boundaries> boundaries =
        offer(
            Boundaries.class,
            () -> {
              Boundaries given =
                  new BoundaryTable(needed(mesh), Section.BOUNDARY.in(caseFile), wiring);
              return manufactured.map(own -> own.completed(given)).orElse(given);
            });
    Optional<Scheme> scheme =
        mistakes.attempt(() -> wiring.build(Scheme.class, Section.SCHEME.in(caseFile)));
    boolean isSteady =
        !Section.TIME.isIn(caseFile)
            && scheme
                .map(Scheme::findsSteadyStates)
                .orElseGet(
                    () -> equation.map(own -> !(own instanceof ConservationLaw)).orElse(true));
    Optional<Course> course =
        mistakes.attempt(() -> Course.read(caseFile, wiring, equation, scheme, isSteady));
    Optional<List<Quantity>> functionals =
        mistakes.attempt(
            () ->
                Functionals.read(
                    Section.FUNCTIONALS.orEmpty(caseFile),
                    definitions,
                    needed(equation),
                    needed(mesh).dimension()));
    Optional<Map<String, Expr>> exact =
        mistakes.attempt(() -> exact(needed(exactValues), needed(equation)));
    Optional<OutputSection> outputs =
        mistakes.attempt(
            () -> OutputSection.read(Section.OUTPUT.in(caseFile), registrations, wiring));
    mistakes.check(() -> needed(course).time().ifPresent(needed(outputs)::checkFrameCount));
    Optional<List<Optional<Mesh.Location>>> probes =
        mistakes.attempt(() -> needed(outputs).locateProbes(needed(mesh), ranks));
    if (mesh.isPresent() && equation.isPresent() && course.isPresent()) {
      checkData(
          mesh.get(),
          equation.get(),
          course.get(),
          boundaries,
          exact.flatMap(valid -> exactValues));
    }
    mistakes.check(
        () ->
            HeapNeed.check(
                needed(mesh), needed(equation), scheme.map(valid -> Section.SCHEME.in(caseFile))));
    mistakes.throwIfAny();

    Operator operator = Section.SCHEME.in(caseFile).origin().blame(needed(scheme)::operator);
    Map<String, String> identity =
        Resumption.identity(caseFile, ranks, needed(mesh), needed(equation), operator);
    Optional<Checkpoints.Loaded> checkpoint =
        checkpoints.flatMap(all -> all.loadNewest(identity, needed(mesh)));
    Stepper stepper =
        stepper(
            needed(mesh),
            needed(equation),
            operator,
            workers,
            needed(course),
            needed(outputs),
            checkpoint);
    return new Problem(
        ranks,
        workers,
        needed(mesh),
        needed(equation),
        operator,
        stepper,
        solves,
        needed(exact),
        needed(functionals),
        needed(probes),
        needed(outputs).observers(),
        needed(compiler),
        needed(outputs).keys().checkpointSeconds(),
        identity,
        checkpoint.map(Checkpoints.Loaded::memory),
        wiring.citations());
  }

  private void checkData(
      Mesh mesh,
      Equation equation,
      Course course,
      Optional<Boundaries> boundaries,
      Optional<GivenTable> exact) {
    double start = course.time().map(TimeSettings::start).orElse(0.0);
    double end = course.time().map(TimeSettings::end).orElse(0.0);
    for (Formula formula : course.initial().map(InitialData::formulas).orElse(List.of())) {
      mistakes.check(() -> SpotChecks.requireDefined(formula, mesh, start));
    }
    for (Formula formula : exact.map(GivenTable::formulas).orElse(Map.of()).values()) {
      mistakes.check(() -> SpotChecks.requireDefined(formula, mesh, end));
    }
    if (equation instanceof ConservationLaw law
        && boundaries.orElse(null) instanceof BoundaryTable table) {
      mistakes.check(() -> table.checkData(law, start));
    }
  }

  private Stepper stepper(
      Mesh mesh,
      Equation equation,
      Operator operator,
      Workers workers,
      Course course,
      OutputSection outputs,
      Optional<Checkpoints.Loaded> checkpoint) {
    mistakes.check(wiring::refuseSurplusValues);
    mistakes.check(() -> course.check(operator));
    if (checkpoint.isPresent()) {
      mistakes.check(() -> Resumption.refuseChangedPast(caseFile));
    }
    int width = equation.variables().size();
    Optional<double[]> state =
        mistakes.attempt(
            () ->
                checkpoint
                    .map(loaded -> operator.restore(loaded.rows(0, width)))
                    .orElseGet(() -> course.firstState(operator, mesh)));
    mistakes.throwIfAny();
    Stepper stepper =
        course.stepper(ranks, operator, workers, needed(state), outputs.keys().every());
    if (checkpoint.isPresent()) {
      resume(stepper, checkpoint.get(), operator, mesh, width);
      course.time().ifPresent(time -> Resumption.requireEndAfter(stepper.time(), time, caseFile));
    } else {
      course.initial().ifPresent(initial -> initial.requirePhysical(stepper.survey()));
    }
    Origin origin = stepper.isSteady() ? Section.EQUATION.in(caseFile).origin() : Origin.NOWHERE;
    return origin.blame(
        () -> {
          stepper.checkFirstStep();
          return stepper;
        });
  }

  private void resume(
      Stepper stepper, Checkpoints.Loaded checkpoint, Operator operator, Mesh mesh, int width) {
    checkpoint.memory().restore(Stepper.NAME, stepper::restore);
    checkpoint.memory().restore(SolveRecords.NAME, solves::restore);
    double[] rows = {mesh.cellCount() == 0 ? 0 : checkpoint.coefficients().apply(0).length};
    ranks.max(rows);
    if (rows[0] > width && stepper instanceof TimeStepper inTime) {
      inTime.restorePrevious(operator.restore(checkpoint.rows(width, 2 * width)));
    }
  }

  private JaninoKernelCompiler compiler() {
    Section.KernelKeys keys =
        wiring.settings(Section.KernelKeys.class, Section.KERNELS.in(caseFile), List.of());
    return new JaninoKernelCompiler(new KernelOptions(keys.mode(), keys.dump()));
  }

  private Equation equation(Optional<Mesh> mesh) {
    Table section = Section.EQUATION.requiredIn(caseFile);
    Equation equation = wiring.build(Equation.class, section);
    Set<String> taken = new HashSet<>(Place.SYMBOLS);
    for (Quantity field : equation.fields(State.symbolic(equation, needed(mesh).dimension()))) {
      if (!taken.add(field.name())) {
        throw section
            .origin()
            .mistake(
                "the variable '"
                    + field.name()
                    + "' is named like another, or like one of "
                    + Place.SYMBOLS);
      }
    }
    definitions.refuseToShadow(equation.variables());
    return equation;
  }

  private Section.ExactKeys exactKeys() {
    return wiring.settings(Section.ExactKeys.class, Section.EXACT.in(caseFile), List.of());
  }

  private Optional<Manufactured> manufactured(Equation equation, Mesh mesh, GivenTable exact) {
    if (!exactKeys().manufactured().orElse(false)) {
      return Optional.empty();
    }
    Manufactured solution =
        new Manufactured(
            equation, exact.toVariables(equation), mesh.dimension(), !Section.TIME.isIn(caseFile));
    Map<String, Node> formulas = Section.EXACT.in(caseFile).entries();
    formulas.remove("manufactured");
    solution.fillIn(caseFile, formulas);
    return Optional.of(solution);
  }

  private static Map<String, Expr> exact(GivenTable given, Equation equation) {
    given.acceptOnlyFieldsOf(equation);
    Map<String, Expr> exact = new LinkedHashMap<>();
    given.formulas().forEach((name, formula) -> exact.put(name, formula.expression(List.of())));
    return exact;
  }

  /** Builds a part, and offers it to the plugins that come after it. */
  private <T> Optional<T> offer(Class<T> type, Supplier<T> builder) {
    Optional<T> part = mistakes.attempt(() -> collaborators.replacement(type).orElseGet(builder));
    collaborators.bind(type, () -> needed(part));
    return part;
  }

  private static <T> T needed(Optional<T> part) {
    return part.orElseThrow(Mistakes::consequence);
  }
}
