package org.bernfem.core.internal.plugin;

import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.bernfem.api.InputException;
import org.bernfem.api.backend.Backend;
import org.bernfem.api.parallel.Ranks;
import org.bernfem.core.internal.parallel.Messages;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The devices that the back ends offer on this machine, numbered from the processor's 0 on. */
public final class Backends {
  private static final Logger LOG = LoggerFactory.getLogger(Backends.class);
  private static final String PROCESSOR = "cpu";
  private static final String FALLBACK = "; or run on the processor, with --device cpu";

  private final Backend processor;
  private final List<Backend> others;

  /**
   * What the back ends have found.
   *
   * @param absences why each of the others has no device
   */
  public record Inventory(List<Backend.Offer> devices, List<String> absences) {}

  /** Takes what builds a registered back end. */
  public Backends(Registrations registrations, Function<Registration, Backend> builder) {
    String absence = "no back end is on the class path; add the artifact org.bernfem:bernfem-cpu";
    Registration main =
        registrations.defaultOf(Backend.class).orElseThrow(() -> new InputException(absence));
    processor = builder.apply(main);
    others =
        registrations.of(Backend.class).values().stream()
            .filter(entry -> !entry.equals(main))
            .map(builder)
            .toList();
  }

  /** Asks all back ends, which loads their drivers. */
  public Inventory inventory() {
    List<Backend.Offer> devices = new ArrayList<>(processor.devices());
    List<String> absences = new ArrayList<>();
    for (Backend backend : others) {
      try {
        devices.addAll(backend.devices());
      } catch (InputException absence) {
        absences.add(String.valueOf(absence.getMessage()));
      }
    }
    if (others.isEmpty()) {
      absences.add("the artifact org.bernfem:bernfem-opencl is not on the class path");
    }
    return new Inventory(devices, absences);
  }

  public Backend.Processor openProcessor(Backend.Context context) {
    return (Backend.Processor) processor.devices().get(0).open(context);
  }

  /** The device that a case asks for, unless that is the processor. It is collective. */
  public Optional<Backend.Offer> choose(String wanted, Ranks ranks) {
    String word = wanted.strip().toLowerCase(Locale.ROOT);
    if (word.equals(PROCESSOR) || word.equals("0")) {
      return Optional.empty();
    }
    boolean isNumber = word.matches("\\d{1,9}");
    if (!isNumber && !word.equals("gpu") && !word.equals("opencl")) {
      throw new InputException(
          "unknown device '" + wanted + "'; take cpu, gpu, opencl, or a number from 'list device'");
    }
    int place = placeOnMachine(ranks);
    Inventory found = inventory();
    List<Backend.Offer> all = found.devices();
    IntPredicate fits =
        k -> isNumber ? k == Integer.parseInt(word) : all.get(k).isGpu() || word.equals("opencl");
    List<Backend.Offer> candidates =
        IntStream.range(1, all.size()).filter(fits).mapToObj(all::get).toList();
    List<Backend.Offer> usable =
        candidates.stream().filter(offer -> offer.obstacle().isEmpty()).toList();
    if (usable.isEmpty()) {
      throw new InputException(absence(word, candidates, found) + FALLBACK);
    }
    List<Backend.Offer> gpus = usable.stream().filter(Backend.Offer::isGpu).toList();
    List<Backend.Offer> best = gpus.isEmpty() ? usable : gpus;
    // A launcher that gives each rank a GPU also hides the others from it, so this is no error.
    if (place == best.size() && best.get(0).isGpu()) {
      LOG.warn(
          "A machine has more ranks than the {} GPU that they see; unless the launcher gives each its own, they share",
          best.size());
    }
    return Optional.of(best.get(place % best.size()));
  }

  private static String absence(String word, List<Backend.Offer> candidates, Inventory found) {
    if (!candidates.isEmpty()) {
      return candidates.stream()
              .map(offer -> "the device '" + offer.name() + "' " + offer.obstacle().orElseThrow())
              .collect(Collectors.joining(", and "))
          + "; take another from 'list device'";
    }
    String missing =
        word.equals("gpu")
            ? "no GPU was found"
            : word.equals("opencl") ? "no OpenCL device was found" : "there is no device " + word;
    if (found.devices().size() == 1) {
      return missing + ": " + String.join("; ", found.absences());
    }
    return missing
        + "; 'list device' shows "
        + IntStream.range(1, found.devices().size())
            .mapToObj(k -> k + " (" + found.devices().get(k).name() + ")")
            .collect(Collectors.joining(", "))
        + (word.equals("gpu")
            ? ". Install the card's driver with its OpenCL part, or take one of those by its number"
            : "");
  }

  /** How many earlier ranks run on this rank's machine. */
  private static int placeOnMachine(Ranks ranks) {
    if (ranks.count() == 1) {
      return 0;
    }
    String machine = ManagementFactory.getRuntimeMXBean().getName().replaceFirst(".*@", "");
    return Collections.frequency(
        Messages.fromAll(ranks, machine).subList(0, ranks.rank()), machine);
  }
}
