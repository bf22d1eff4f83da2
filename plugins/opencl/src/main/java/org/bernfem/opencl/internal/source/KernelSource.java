package org.bernfem.opencl.internal.source;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bernfem.api.formula.Operation;
import org.bernfem.api.kernel.Buffer;
import org.bernfem.api.kernel.Gather;
import org.bernfem.api.plan.Reduction;
import org.bernfem.api.plan.Step;
import org.bernfem.toolkit.internal.compiler.Body;
import org.bernfem.toolkit.internal.compiler.Footprint;
import org.bernfem.toolkit.internal.compiler.Lowering;

/**
 * The source of one kernel. Only numbers and fixed words go into it, and it knows no mesh.
 *
 * <p>A work group reads its batch from a row of ints: the batch's index, its filled lanes, its
 * start in each argument, whether it takes each of the {@link #conditions}, and the start of its
 * table for each of the {@link #copies}. No barrier stands within a condition.
 */
public final class KernelSource {
  private static final int ROW_HEAD = 2;
  private static final int FEWEST_THREADS = 32;

  /**
   * A larger work group is taken while it does at least this share of the useful work that the
   * smallest would.
   */
  private static final double LEAST_USE = 0.75;

  /** Iterations that meet are left to one thread if there are no more than this many. */
  private static final int SHORT_CHAIN = 4;

  /** With more terms than this, storing them costs more than any chain. */
  private static final int MOST_TERMS = 1024;

  private static final String BARRIER = "barrier(CLK_LOCAL_MEM_FENCE | CLK_GLOBAL_MEM_FENCE);";

  private final String name;
  private final Lowering.Lowered kernel;
  private final int lanes;
  private final int threads;
  private final Memory memory;
  private final Tables tables = new Tables();
  private final List<Step.Where> conditions;
  private final List<Step.Copy> copies;
  private final int arguments;
  private final Set<Buffer> readFlags = new HashSet<>();
  private final List<String> lines = new ArrayList<>();

  /** What a work group may have. */
  public record Limits(int localBytes, int threads) {}

  /**
   * Writes the kernel.
   *
   * @param isConditional whether some batch leaves a step out
   */
  public KernelSource(
      String label,
      Lowering.Lowered kernel,
      int lanes,
      Predicate<Step.Where> isConditional,
      Limits limits) {
    name = "pass_" + word(label);
    this.kernel = kernel;
    this.lanes = lanes;
    threads = threads(limits.threads());
    memory = new Memory(kernel, lanes, limits.localBytes());
    arguments = kernel.buffers(Buffer.Kind.ARGUMENT).size();
    List<Step.Where> steps =
        kernel.actions().stream().map(Lowering.Action::origin).distinct().toList();
    conditions = steps.stream().filter(isConditional).toList();
    copies =
        steps.stream()
            .map(Step.Where::step)
            .filter(Step.Copy.class::isInstance)
            .map(Step.Copy.class::cast)
            .distinct()
            .toList();
    writeStart();
    for (int index = 0; index < kernel.actions().size(); index++) {
      Lowering.Action action = kernel.actions().get(index);
      String guard = guard(action.origin());
      if (action.origin().step() instanceof Step.Copy copy) {
        barrierIf(memory.conflicts(action.footprint(), new BitSet()));
        writeCopy(copy, guard);
      } else {
        writeLoop(index, action.body().orElseThrow(), guard);
      }
    }
    writeReductions();
  }

  /** The condition on which a step is taken. A flag is read once, by all threads. */
  private String guard(Step.Where step) {
    List<String> tests = new ArrayList<>();
    if (conditions.contains(step)) {
      tests.add("row[" + (ROW_HEAD + arguments + conditions.indexOf(step)) + "]");
    }
    step.flag()
        .ifPresent(
            flag -> {
              tests.add("any" + flag.index());
              if (readFlags.add(flag)) {
                barrierIf(memory.conflicts(new Footprint().reading(flag), new BitSet()));
                lines.add("bool any" + flag.index() + " = false;");
                lines.add(
                    "for (int lane = 0; lane < "
                        + lanes
                        + "; lane++) any"
                        + flag.index()
                        + " |= "
                        + memory.of(flag).at("0", 0)
                        + " != 0;");
              }
            });
    return String.join(" && ", tests);
  }

  private static String word(String text) {
    return text.replaceAll("[^A-Za-z0-9]", "_");
  }

  private int threads(int most) {
    int least = Math.min(FEWEST_THREADS, most);
    return IntStream.iterate(least, size -> size <= most, size -> 2 * size)
        .filter(size -> LEAST_USE * turns(size) <= turns(least))
        .max()
        .orElseThrow();
  }

  /** The instructions of all threads, idle ones included. */
  private double turns(int size) {
    return kernel.actions().stream()
        .flatMap(action -> action.body().stream())
        .mapToDouble(
            body ->
                Math.ceil((double) body.iterations() * lanes / size)
                    * size
                    * body.instructions().size())
        .sum();
  }

  private void barrierIf(boolean isNeeded) {
    if (isNeeded) {
      lines.add(BARRIER);
    }
  }

  /** Has the threads run some statements for each index i and each lane. */
  private void spread(String comment, int count, String guard, List<String> statements) {
    int items = count * lanes;
    lines.add("// " + word(comment));
    lines.add(
        (guard.isEmpty() ? "" : "if (" + guard + ") ")
            + (items <= threads
                ? "if (id < " + items + ") {"
                : "for (uint item = id; item < " + items + "; item += " + threads + ") {"));
    lines.add("  const uint i = " + (items <= threads ? "id" : "item") + " / " + lanes + ";");
    statements.forEach(statement -> lines.add("  " + statement));
    lines.add("}");
  }

  private void writeStart() {
    Map<Buffer, Double> starts = new LinkedHashMap<>();
    kernel.scratch().zeroed().forEach(buffer -> starts.put(buffer, 0.0));
    kernel.reductions().forEach((buffer, reduction) -> starts.put(buffer, reduction.neutral()));
    starts.forEach(
        (buffer, value) -> {
          int slots = kernel.scratch().slots(buffer);
          memory.conflicts(new Footprint(), span(memory.of(buffer), slots));
          spread(
              "start",
              slots,
              "",
              List.of(memory.of(buffer).at("i", 0) + " = " + Statements.literal(value) + ";"));
        });
  }

  private static BitSet span(Memory.Area area, int slots) {
    BitSet span = new BitSet();
    span.set(area.firstSlot(), area.firstSlot() + slots);
    return span;
  }

  private void writeCopy(Step.Copy copy, String guard) {
    Gather gather = copy.gather();
    Memory.Area from = memory.of(gather.from());
    List<String> statements =
        new ArrayList<>(
            List.of(
                "const int source = gathers[row["
                    + (ROW_HEAD + arguments + conditions.size() + copies.indexOf(copy))
                    + "] + i * "
                    + lanes
                    + " + lane];"));
    for (int slot = 0; slot < gather.width(); slot++) {
      statements.add(
          memory.of(gather.into()).at("i * " + gather.width(), gather.intoSlot() + slot)
              + " = "
              + from.array()
              + "[source + "
              + (from.firstSlot() + gather.fromSlot() + slot) * lanes
              + "];");
    }
    spread("gather", gather.entries(), guard, statements);
  }

  private void writeLoop(int action, Body body, String guard) {
    Collisions collisions = new Collisions(body);
    List<List<Integer>> chains = collisions.chains();
    int termCount = collisions.stores().size() * body.iterations();
    Optional<Map<Collisions.Target, List<Integer>>> terms =
        chains.stream().allMatch(chain -> chain.size() <= SHORT_CHAIN)
                || chains.size() * lanes >= threads
                || termCount > MOST_TERMS
            ? Optional.empty()
            : collisions.terms();
    if (terms.isEmpty()) {
      barrierIf(memory.conflicts(body.footprint(), new BitSet()));
      List<String> statements = Statements.of(body, memory, tables, store -> Optional.empty());
      spread(
          body.name(),
          chains.size(),
          guard,
          collisions.stores().isEmpty() ? statements : throughLists(chains, "i", statements));
      return;
    }
    Memory.Area stored = memory.spare(action, termCount);
    barrierIf(memory.conflicts(body.footprint(), span(stored, termCount)));
    // Two stores may be equal, so they are told apart by their turn.
    int[] turn = {0};
    spread(
        body.name(),
        body.iterations(),
        guard,
        Statements.of(
            body,
            memory,
            tables,
            store ->
                collisions.stores().contains(store)
                    ? Optional.of(stored.at("i", turn[0]++ * body.iterations()))
                    : Optional.empty()));
    lines.add(BARRIER);
    terms.get().keySet().stream()
        .collect(
            Collectors.groupingBy(
                target -> List.of(target.buffer(), target.accumulation()),
                LinkedHashMap::new,
                Collectors.toList()))
        .values()
        .forEach(
            targets ->
                writeSums(targets, targets.stream().map(terms.get()::get).toList(), stored, guard));
  }

  private void writeSums(
      List<Collisions.Target> targets,
      List<List<Integer>> terms,
      Memory.Area stored,
      String guard) {
    String place =
        memory
            .of(targets.get(0).buffer())
            .at(tables.slot(targets.stream().mapToInt(Collisions.Target::slot).toArray(), "i"), 0);
    List<String> statements = new ArrayList<>(List.of("double sum = " + place + ";"));
    statements.addAll(
        throughLists(
            terms,
            "term",
            List.of(
                Statements.accumulation(
                    targets.get(0).accumulation(), "sum", stored.at("term", 0)))));
    statements.add(place + " = sum;");
    spread("sums", targets.size(), guard, statements);
  }

  /** A loop through list i, whose entry gets a name. */
  private List<String> throughLists(
      List<List<Integer>> lists, String entry, List<String> statements) {
    int[] starts = IntStream.concat(IntStream.of(0), lists.stream().mapToInt(List::size)).toArray();
    Arrays.parallelPrefix(starts, Integer::sum);
    List<String> loop =
        new ArrayList<>(
            List.of(
                "for (uint k = "
                    + tables.slot(starts, "i")
                    + ", end = "
                    + tables.slot(starts, "(i + 1)")
                    + "; k < end; k++) {",
                "  const uint "
                    + entry
                    + " = "
                    + tables.slot(
                        lists.stream().flatMap(List::stream).mapToInt(Integer::intValue).toArray(),
                        "k")
                    + ";"));
    statements.forEach(statement -> loop.add("  " + statement));
    loop.add("}");
    return loop;
  }

  /** Spare lanes repeat a filled one, so they count for nothing. */
  private void writeReductions() {
    barrierIf(!kernel.reductions().isEmpty());
    int index = 0;
    for (Map.Entry<Buffer, Reduction> entry : kernel.reductions().entrySet()) {
      int count = entry.getValue().count();
      String partial = "r" + index++ + "[row[0] * " + count + " + number]";
      // Several buffers may serve one reduction, and the same thread then takes its number from
      // each.
      lines.addAll(
          List.of(
              "for (int number = id; number < " + count + "; number += " + threads + ") {",
              "  double sum = " + partial + ";",
              "  for (int slot = number; slot < "
                  + kernel.scratch().slots(entry.getKey())
                  + "; slot += "
                  + count
                  + ") {",
              "    for (int lane = 0; lane < row[1]; lane++) {",
              "      "
                  + Statements.accumulation(
                      entry.getValue().isSum() ? Operation.ADD : Operation.MAX,
                      "sum",
                      memory.of(entry.getKey()).at("slot", 0)),
              "    }",
              "  }",
              "  " + partial + " = sum;",
              "}"));
    }
  }

  public String text() {
    String fields =
        Stream.concat(
                IntStream.range(0, arguments).mapToObj(k -> "field" + k),
                IntStream.range(0, kernel.reductions().size()).mapToObj(k -> "r" + k))
            .map(field -> ", __global double *" + field)
            .collect(Collectors.joining());
    Stream<String> starts =
        IntStream.range(0, arguments)
            .mapToObj(
                k -> "__global double *a" + k + " = field" + k + " + row[" + (ROW_HEAD + k) + "];");
    return tables.functions()
        + """
        typedef struct { double at[%s]; } Parameters;

    __kernel __attribute__((reqd_work_group_size(%s, 1, 1)))
    void %s(int first, Parameters parameters, __global const int *restrict rows,
        __global const int *restrict gathers, __global const int *restrict slots,
        __global const double *restrict numbers, __global double *spills%s) {
      __local double scratch[%s];
      __global double *spill = spills + get_group_id(0) * %s;
      __global const int *row = rows + (first + get_group_id(0)) * %s;
      const uint id = get_local_id(0);
      const int lane = id %% %s;
    %s}
    """
            .formatted(
                memory.parameterCount() + 1,
                threads,
                name,
                fields,
                Math.max(1, memory.localNumbers()),
                spilledNumbers(),
                ROW_HEAD + arguments + conditions.size() + copies.size(),
                lanes,
                Stream.concat(starts, lines.stream()).collect(Collectors.joining("\n")).indent(2));
  }

  public String name() {
    return name;
  }

  /** The size of a work group, a multiple of the lanes. */
  public int threads() {
    return threads;
  }

  /** The scratch memory of a work group that is not local. */
  public int spilledNumbers() {
    return memory.spilledNumbers();
  }

  public Tables tables() {
    return tables;
  }

  public List<Step.Where> conditions() {
    return conditions;
  }

  public List<Step.Copy> copies() {
    return copies;
  }
}
