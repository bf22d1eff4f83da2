package org.bernfem.core.internal.setup;

import java.util.List;
import java.util.Optional;
import org.bernfem.api.backend.Backend;
import org.bernfem.api.backend.KernelOptions;
import org.bernfem.api.parallel.Ranks;
import org.bernfem.api.parallel.Workers;
import org.bernfem.api.scheme.Scheme;
import org.bernfem.core.internal.casefile.Table;
import org.bernfem.core.internal.casefile.TomlText;
import org.bernfem.core.internal.plugin.Backends;
import org.bernfem.core.internal.plugin.Registrations;
import org.bernfem.core.internal.wiring.Collaborators;
import org.bernfem.core.internal.wiring.Wiring;

/**
 * The open devices of a run.
 *
 * @param chosen the one that runs the stages, which may be the processor
 */
public record Devices(Backend.Processor processor, Backend.Session chosen) {
  /** Opens those that the section {@code [kernels]} asks for. It is collective. */
  static Devices open(Table section, Wiring wiring, Registrations registrations, Ranks ranks) {
    Section.KernelKeys keys = wiring.settings(Section.KernelKeys.class, section, List.of());
    KernelOptions options = new KernelOptions(keys.mode(), keys.dump());
    Workers workers = wiring.collaborators().get(Workers.class);
    Backends backends = backends(registrations);
    Backend.Processor processor =
        backends.openProcessor(new Backend.Context(options, workers, ranks, Optional.empty()));
    Backend.Context context = new Backend.Context(options, workers, ranks, Optional.of(processor));
    return new Devices(
        processor,
        section
            .get("device")
            .orElse(section)
            .origin()
            .blame(
                () ->
                    backends
                        .choose(keys.device(), ranks)
                        .map(offer -> offer.open(context))
                        .orElse(processor)));
  }

  public static Backends backends(Registrations registrations) {
    return new Backends(registrations, entry -> Collaborators.buildAlone(Backend.class, entry));
  }

  /** Refuses a scheme that would leave the chosen device idle. */
  void requireFit(Scheme scheme, Table section) {
    if (!chosen.isProcessor() && !scheme.runsOnDevices()) {
      throw section
          .origin()
          .mistake(
              "the scheme "
                  + section.get("type").map(TomlText::of).orElse("of the module")
                  + " has parts in plain Java, which the device '"
                  + chosen.name()
                  + "' cannot run; take --device cpu or, for a conservation law, the scheme \"dg\"");
    }
  }
}
