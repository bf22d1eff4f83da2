package org.bernfem.toolkit.internal.compiler;

import com.google.common.collect.MapMaker;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.bernfem.api.plan.FieldArray;
import org.bernfem.api.plan.GhostExchange;
import org.bernfem.api.plan.Pass;
import org.bernfem.api.plan.Plan;
import org.bernfem.api.plan.Reduction;

/**
 * The walk through a plan that all back ends share. A pass that several plans hold is compiled
 * once.
 */
public abstract class PlanCompiler {
  /** By identity, since passes hold arrays and lambdas; and weakly, since a run may make many. */
  private final Map<Pass, Runnable> compiled = new MapMaker().weakKeys().weakValues().makeMap();

  public final Runnable compile(Plan plan) {
    Runnable[] passes = plan.passes().stream().map(this::once).toArray(Runnable[]::new);
    return passes.length == 1
        ? passes[0]
        : () -> {
          for (Runnable pass : passes) {
            pass.run();
          }
        };
  }

  private Runnable once(Pass pass) {
    Runnable known = compiled.get(pass);
    if (known == null) {
      known = build(pass);
      compiled.put(pass, known);
    }
    return known;
  }

  private Runnable build(Pass pass) {
    if (pass instanceof Pass.Conditional conditional) {
      Runnable plan = compile(conditional.plan());
      return () -> {
        if (conditional.condition().getAsBoolean()) {
          plan.run();
        }
      };
    }
    if (pass instanceof Pass.ForEach each) {
      return forEach(each);
    }
    if (pass instanceof Pass.Join join) {
      return join(join);
    }
    if (pass instanceof Pass.Reduce reduce) {
      return reduce(reduce.reductions());
    }
    if (pass instanceof Pass.Send send) {
      return send(send.exchange(), send.field());
    }
    if (pass instanceof Pass.Receive receive) {
      return receive(receive.exchange(), receive.field());
    }
    return host((Pass.Host) pass);
  }

  protected abstract Runnable forEach(Pass.ForEach pass);

  protected abstract Runnable join(Pass.Join pass);

  protected abstract Runnable reduce(List<Reduction> reductions);

  protected abstract Runnable send(GhostExchange exchange, Supplier<FieldArray> field);

  protected abstract Runnable receive(GhostExchange exchange, Supplier<FieldArray> field);

  protected abstract Runnable host(Pass.Host pass);
}
