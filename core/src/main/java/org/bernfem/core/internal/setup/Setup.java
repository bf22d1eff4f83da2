package org.bernfem.core.internal.setup;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.bernfem.api.Warnings;
import org.bernfem.api.backend.Backend;
import org.bernfem.api.data.Geography;
import org.bernfem.api.element.Elements;
import org.bernfem.api.element.StandardElements;
import org.bernfem.api.equation.ConservationLaw;
import org.bernfem.api.equation.Equation;
import org.bernfem.api.equation.InitialValues;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.kernel.KernelCompiler;
import org.bernfem.api.mesh.AdaptiveMesh;
import org.bernfem.api.mesh.Dimension;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.api.mesh.NodeValues;
import org.bernfem.api.output.FurtherFields;
import org.bernfem.api.output.OutputFolder;
import org.bernfem.api.parallel.Ranks;
import org.bernfem.api.parallel.Workers;
import org.bernfem.api.plan.Device;
import org.bernfem.api.scheme.Boundaries;
import org.bernfem.api.scheme.Operator;
import org.bernfem.api.scheme.Scheme;
import org.bernfem.api.solver.SolveLog;
import org.bernfem.core.internal.adapt.AdaptSettings;
import org.bernfem.core.internal.adapt.Adapter;
import org.bernfem.core.internal.casefile.CaseFile;
import org.bernfem.core.internal.casefile.Definitions;
import org.bernfem.core.internal.casefile.Mistakes;
import org.bernfem.core.internal.checkpoint.Checkpoints;
import org.bernfem.core.internal.checkpoint.Resumable;
import org.bernfem.core.internal.data.EarlierState;
import org.bernfem.core.internal.data.MapProjection;
import org.bernfem.core.internal.fields.Functional;
import org.bernfem.core.internal.fields.FurtherValues;
import org.bernfem.core.internal.mesh.adaptive.AdaptedMesh;
import org.bernfem.core.internal.parallel.Lockstep;
import org.bernfem.core.internal.plugin.Registrations;
import org.bernfem.core.internal.run.SolveRecords;
import org.bernfem.core.internal.run.Stepper;
import org.bernfem.core.internal.run.TimeSettings;
import org.bernfem.core.internal.setup.elements.ChosenElements;
import org.bernfem.core.internal.setup.elements.ElementCache;
import org.bernfem.core.internal.setup.elements.HeapNeed;
import org.bernfem.core.internal.setup.formulas.CaseFormulas;
import org.bernfem.core.internal.setup.formulas.Functionals;
import org.bernfem.core.internal.setup.formulas.FurtherTerms;
import org.bernfem.core.internal.setup.formulas.MaterialFormulas;
import org.bernfem.core.internal.wiring.Collaborators;
import org.bernfem.core.internal.wiring.GivenTable;
import org.bernfem.core.internal.wiring.UserModules;
import org.bernfem.core.internal.wiring.Wiring;
import org.bernfem.core.internal.words.RunWarnings;

/** Builds a case's parts in order, going on after a mistake so as to report all that it can. */
public final class Setup {
  private final CaseFile caseFile;
  private final Registrations registrations;
  private final Lockstep ranks;
  private final Mistakes mistakes = new Mistakes();
  private final Definitions definitions;
  private final SolveRecords solves = new SolveRecords();
  private final RunWarnings warnings = new RunWarnings();
  private final LazyInitialValues initialValues;
  private final DataSection data;
  private Optional<MapProjection> projection = Optional.empty();
  private final Wiring wiring;
  private final Collaborators collaborators;

  public Setup(
      CaseFile caseFile, Registrations registrations, UserModules modules, Lockstep ranks) {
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
    collaborators.provide(Warnings.class, Optional.of(warnings));
    data = new DataSection(caseFile, definitions);
    initialValues = new LazyInitialValues(caseFile, wiring, definitions);
    collaborators.provide(InitialValues.class, Optional.of(initialValues));
    collaborators.provide(
        StandardElements.class, Optional.of(new ElementCache(registrations, wiring)));
  }

  /** The case's mesh alone. */
  public Mesh mesh() {
    mistakes.throwIfAny();
    Mesh mesh = readMesh();
    return mesh instanceof AdaptedMesh adapted ? adapted.whole() : mesh;
  }

  private Mesh readMesh() {
    int levels = AdaptSection.levels(Section.ADAPT.orEmpty(caseFile), definitions);
    boolean adapts = levels > 0;
    // Any rank may get any cell of a mesh that adapts.
    MeshSection.Read read =
        MeshSection.read(
            Section.MESH.requiredIn(caseFile),
            registrations,
            wiring,
            adapts ? Ranks.ALONE : ranks,
            warnings);
    projection = read.projection();
    Mesh mesh = MaterialFormulas.offer(read.mesh(), caseFile, definitions, warnings);
    return adapts ? new AdaptedMesh(mesh, levels, ranks) : mesh;
  }

  /**
   * The whole problem. The case's tree then holds every default.
   *
   * @param output asked only if a plugin needs the folder
   * @param holder gets the device as soon as it is open, to close it in the end
   * @param checkpoints those to go on from, if the run is resumed
   */
  public Problem problem(
      Workers workers,
      Supplier<OutputFolder> output,
      Consumer<Backend.Session> holder,
      Optional<Checkpoints> checkpoints) {
    collaborators.provide(Workers.class, Optional.of(workers));
    collaborators.provide(OutputFolder.class, output);
    CheckedCase plan = plan(holder);
    Safeguards safeguards =
        new Safeguards(plan, collaborators.get(Boundaries.class), ranks, warnings);
    Supplier<Operator> operators =
        () -> Section.SCHEME.in(caseFile).origin().blame(() -> operator(plan, safeguards));
    Operator operator = operators.get();
    Optional<Adapter> adapter =
        plan.adapt()
            .map(
                settings ->
                    new Adapter(
                        (AdaptedMesh) plan.mesh(),
                        settings,
                        operator,
                        operators,
                        plan.devices().chosen(),
                        Resumption.degree(
                            ranks, plan.mesh(), operator.field(operator.newState()))));
    Map<String, String> identity =
        Resumption.identity(caseFile, ranks, plan.mesh(), plan.equation(), operator);
    identity.putAll(data.fingerprints());
    Optional<Checkpoints.Loaded> checkpoint =
        checkpoints.flatMap(all -> all.loadNewest(identity, plan.mesh()));
    mistakes.check(wiring::refuseSurplusValues);
    Resumable past = Resumption.past(caseFile, warnings);
    checkpoint.ifPresent(loaded -> loaded.memory().restore(RunWarnings.NAME, warnings::restore));

    Stepper stepper =
        new Start(plan, operator, adapter, safeguards, warnings, ranks, mistakes)
            .stepper(checkpoint, solves);
    checkpoint.ifPresent(loaded -> loaded.memory().restore(past));
    plan.devices().chosen().beginSteps();
    return new Problem(
        ranks,
        workers,
        plan.mesh(),
        plan.equation(),
        adapter.<Supplier<Operator>>map(own -> own::operator).orElse(() -> operator),
        stepper,
        solves,
        warnings,
        safeguards.checks(operator),
        past,
        plan.exact(),
        plan.functionals(),
        plan.further(),
        plan.probes(),
        plan.output().observers(),
        plan.devices(),
        plan.output().keys().checkpointSeconds(),
        identity,
        checkpoint.map(Checkpoints.Loaded::memory),
        wiring.citations());
  }

  /** The state in the newest checkpoint, if there is one. */
  Optional<EarlierState> lastState(
      Workers workers, Consumer<Backend.Session> holder, Checkpoints checkpoints) {
    collaborators.provide(Workers.class, Optional.of(workers));
    collaborators.provide(OutputFolder.class, Optional.empty());
    CheckedCase plan = plan(holder);
    Operator first = plan.scheme().operator();
    return checkpoints
        .loadNewest(
            Resumption.identity(caseFile, ranks, plan.mesh(), plan.equation(), first), plan.mesh())
        .map(
            loaded -> {
              Operator operator = plan.adapt().isPresent() ? plan.scheme().operator() : first;
              return new EarlierState(
                  plan.mesh(),
                  projection,
                  plan.equation(),
                  operator.field(
                      Resumption.state(operator, loaded, plan.equation().variables().size())),
                  plan.course().time().flatMap(TimeSettings::end).orElse(0.0));
            });
  }

  /**
   * Cells with steps of their own would not keep the totals, on which a closed steady state
   * depends.
   */
  private static Operator operator(CheckedCase plan, Safeguards safeguards) {
    Optional<TimeSettings> time = plan.course().time();
    if (time.filter(TimeSettings::asksForCellSteps).isPresent() && !safeguards.mayBeClosed()) {
      return plan.scheme().operatorWithCellSteps();
    }
    return time.filter(TimeSettings::asksForLocalSteps)
        .map(own -> plan.scheme().operatorWithLocalSteps(own.integrator()))
        .orElseGet(plan.scheme()::operator);
  }

  /** Whether a law's source depends on its state, or any of its data on the time. */
  private boolean hasSources(Optional<Equation> equation, Optional<Mesh> mesh) {
    if (!(needed(equation) instanceof ConservationLaw law)) {
      return false;
    }
    Boundaries boundaries = collaborators.get(Boundaries.class);
    CaseFormulas formulas = new CaseFormulas(law, needed(mesh).dimension());
    return formulas.reacts(boundaries) || formulas.all(boundaries).symbols().contains("t");
  }

  /** Reads every section, and throws all the mistakes that are known without an operator. */
  private CheckedCase plan(Consumer<Backend.Session> holder) {
    Optional<Devices> devices =
        mistakes.attempt(
            () -> Devices.open(Section.KERNELS.in(caseFile), wiring, registrations, ranks));
    devices.map(Devices::chosen).ifPresent(holder);
    collaborators.provide(KernelCompiler.class, devices.map(open -> open.processor().compiler()));
    collaborators.bind(Device.class, () -> needed(devices).chosen());
    offer(Elements.class, this::elements);
    Optional<Mesh> mesh = offer(Mesh.class, this::readMesh);
    collaborators.provide(NodeValues.class, mesh);
    collaborators.provide(Dimension.class, mesh.map(built -> new Dimension(built.dimension())));

    if (mesh.isEmpty() && Section.DATA.isIn(caseFile)) {
      mistakes.throwIfAny();
    }
    collaborators.bind(Geography.class, () -> projection::isPresent);
    mesh.ifPresent(
        own ->
            mistakes.check(
                () -> data.read(own, projection, registrations, wiring, ranks, mistakes)));
    EquationSections sections =
        new EquationSections(caseFile, wiring, definitions, initialValues, ranks);
    Optional<Equation> plain =
        mistakes.attempt(
            () ->
                sections.withSoundFlux(
                    collaborators
                        .replacement(Equation.class)
                        .orElseGet(() -> sections.equation(mesh)),
                    mesh));
    Optional<GivenTable> exactValues =
        mistakes.attempt(() -> (GivenTable) sections.exactKeys().values());
    Optional<Manufactured> manufactured =
        mistakes
            .attempt(() -> sections.manufactured(needed(plain), needed(mesh), needed(exactValues)))
            .flatMap(own -> own);
    Optional<Equation> equation = offerEquation(plain, manufactured);
    Optional<BoundaryTable> boundaries = offerBoundaries(mesh, equation, manufactured);

    Optional<Scheme> scheme =
        mistakes.attempt(() -> wiring.build(Scheme.class, Section.SCHEME.in(caseFile)));
    mistakes.check(() -> needed(devices).requireFit(needed(scheme), Section.SCHEME.in(caseFile)));
    mistakes.check(
        () ->
            boundaries.ifPresent(
                table -> table.checkInnerFaces(needed(scheme), needed(equation), warnings)));
    mistakes.check(
        () ->
            FurtherTerms.requireTaken(
                needed(equation), needed(scheme), Section.SCHEME.in(caseFile).origin()));
    boolean hasSources = new Mistakes().attempt(() -> hasSources(equation, mesh)).orElse(false);
    Optional<Course> course =
        mistakes.attempt(
            () ->
                Course.read(
                    caseFile,
                    wiring,
                    equation,
                    manufactured,
                    scheme,
                    hasSources,
                    folder ->
                        new EarlierRun(folder, registrations, collaborators.get(Workers.class))
                            .state()
                            .variables(needed(equation), needed(mesh).dimension(), projection)));
    Optional<List<Functional>> functionals =
        mistakes.attempt(
            () ->
                Functionals.read(
                    Section.FUNCTIONALS.orEmpty(caseFile),
                    definitions,
                    needed(equation),
                    needed(mesh)));
    Optional<FurtherValues> further =
        mistakes.attempt(
            () ->
                FurtherSection.read(
                    Section.OUTPUT.in(caseFile),
                    wiring,
                    definitions,
                    needed(mesh),
                    needed(equation),
                    collaborators.get(Workers.class)));
    collaborators.bind(FurtherFields.class, () -> needed(further));
    Optional<Map<String, Expr>> exact =
        mistakes.attempt(
            () -> EquationSections.exact(needed(exactValues), needed(equation), further));
    Optional<OutputSection> output =
        mistakes.attempt(
            () -> OutputSection.read(Section.OUTPUT.in(caseFile), registrations, wiring));
    mistakes.check(() -> needed(course).time().ifPresent(needed(output)::checkFrameCount));
    Supplier<List<Optional<Mesh.Location>>> probes =
        mesh.map(own -> AdaptiveMesh.following(own, () -> needed(output).locateProbes(own, ranks)))
            .orElse(List::of);
    mistakes.attempt(probes);
    Optional<AdaptSettings> adapt =
        Section.ADAPT.isIn(caseFile)
            ? mistakes
                .attempt(() -> AdaptSection.read(caseFile, wiring, needed(mesh), needed(scheme)))
                .filter(settings -> settings.levels() > 0)
            : Optional.empty();

    mistakes.check(() -> checkData(needed(mesh), needed(equation), needed(course), boundaries));
    if (scheme.isPresent()) {
      mistakes.check(
          () ->
              HeapNeed.check(
                  needed(mesh), needed(equation), Section.SCHEME.in(caseFile), definitions));
    }
    mistakes.throwIfAny();
    return new CheckedCase(
        needed(devices),
        needed(mesh),
        needed(equation),
        needed(scheme),
        needed(course),
        needed(exact),
        needed(functionals),
        needed(further),
        needed(output),
        probes,
        adapt);
  }

  private Optional<Equation> offerEquation(
      Optional<Equation> plain, Optional<Manufactured> manufactured) {
    Optional<Equation> equation =
        manufactured.isEmpty()
            ? plain
            : mistakes.attempt(
                () -> Section.EXACT.in(caseFile).origin().blame(manufactured.get()::equation));
    collaborators.bind(Equation.class, () -> needed(equation));
    equation.ifPresent(wiring::serve);
    return equation;
  }

  /** Returns those of the case file, unless a module has replaced them. */
  private Optional<BoundaryTable> offerBoundaries(
      Optional<Mesh> mesh, Optional<Equation> equation, Optional<Manufactured> manufactured) {
    List<BoundaryTable> read = new ArrayList<>();
    offer(
        Boundaries.class,
        () -> {
          BoundaryTable given =
              new BoundaryTable(needed(mesh), Section.BOUNDARY.in(caseFile), wiring, ranks);
          read.add(given);
          if (equation.orElse(null) instanceof ConservationLaw law) {
            Outflows.close(
                given,
                needed(mesh),
                law,
                () ->
                    new Mistakes().attempt(() -> initialValues.variables(law)).flatMap(own -> own),
                ranks);
          }
          return manufactured.map(own -> own.completed(given)).orElse(given);
        });
    return read.stream().findFirst();
  }

  private void checkData(
      Mesh mesh, Equation equation, Course course, Optional<BoundaryTable> boundaries) {
    DataChecks checks = new DataChecks(mesh, equation, definitions, course.time(), mistakes);
    checks.checkCells(caseFile);
    boundaries.ifPresent(table -> table.checkData(checks));
  }

  private Elements elements() {
    return new ChosenElements(
        collaborators.get(StandardElements.class), Section.ELEMENTS.orEmpty(caseFile), wiring);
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
