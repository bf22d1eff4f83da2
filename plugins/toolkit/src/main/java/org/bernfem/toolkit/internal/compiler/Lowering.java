package org.bernfem.toolkit.internal.compiler;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.WeakHashMap;
import org.bernfem.api.kernel.Buffer;
import org.bernfem.api.kernel.Loop;
import org.bernfem.api.kernel.Program;
import org.bernfem.api.plan.Bindings;
import org.bernfem.api.plan.Kernel;
import org.bernfem.api.plan.Reduction;
import org.bernfem.api.plan.Step;

/** Turns kernels into lists of operations. Kernels that share a loop share its {@link Body}. */
public final class Lowering {
  private final Map<Loop, Body> bodies = new WeakHashMap<>();

  /**
   * A loop, a gather or a host step.
   *
   * @param origin the step that it is, or is a loop of, with the batches that take it
   */
  public record Action(Step.Where origin, Optional<Body> body, Footprint footprint) {
    public Action {
      footprint = origin.flag().map(footprint::reading).orElse(footprint);
    }
  }

  /** A kernel's operations in their order, and the scratch memory that they need. */
  public record Lowered(Bindings bindings, List<Action> actions, ScratchLayout scratch) {
    /** The buffers of a kind that it touches, in the program's order. */
    public List<Buffer> buffers(Buffer.Kind kind) {
      return actions.stream()
          .flatMap(action -> action.footprint().buffers().stream())
          .filter(buffer -> buffer.kind() == kind)
          .distinct()
          .sorted(Comparator.comparingInt(Buffer::index))
          .toList();
    }

    public boolean writes(Buffer buffer) {
      return actions.stream().anyMatch(action -> !action.footprint().writes(buffer).isEmpty());
    }

    /** The scratch buffers that collect for a reduction. */
    public Map<Buffer, Reduction> reductions() {
      Map<Buffer, Reduction> found = new LinkedHashMap<>();
      buffers(Buffer.Kind.SCRATCH)
          .forEach(buffer -> bindings.reduction(buffer).ifPresent(own -> found.put(buffer, own)));
      return found;
    }
  }

  public Lowered lower(Kernel kernel) {
    Bindings bindings = kernel.bindings();
    List<Action> actions = new ArrayList<>();
    for (Step.Where origin : kernel.step().flattened()) {
      if (origin.step() instanceof Step.Run run) {
        run.routine().loops().stream()
            .filter(loop -> loop.iterations() > 0)
            .map(loop -> bodies.computeIfAbsent(loop, Body::new))
            .forEach(body -> actions.add(new Action(origin, Optional.of(body), body.footprint())));
      } else {
        actions.add(
            new Action(origin, Optional.empty(), footprint(bindings.program(), origin.step())));
      }
    }
    return new Lowered(
        bindings,
        actions,
        new ScratchLayout(
            bindings.program(),
            actions.stream().map(Action::footprint).toList(),
            buffer -> bindings.reduction(buffer).isPresent()));
  }

  /** Drops the bodies so far, which hold on to their loops. */
  public void forget() {
    bodies.clear();
  }

  private static Footprint footprint(Program program, Step step) {
    if (!(step instanceof Step.Host host)) {
      return Footprint.of(((Step.Copy) step).gather());
    }
    Footprint footprint = new Footprint();
    if (host.fills()) {
      footprint.write(host.buffer(), 0, program.declaredSlots(host.buffer()));
    } else {
      footprint.read(host.buffer(), 0, program.declaredSlots(host.buffer()));
    }
    return footprint;
  }
}
