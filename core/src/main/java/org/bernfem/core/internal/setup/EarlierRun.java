package org.bernfem.core.internal.setup;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.bernfem.api.InputException;
import org.bernfem.api.backend.Backend;
import org.bernfem.api.equation.Equation;
import org.bernfem.api.parallel.Ranks;
import org.bernfem.api.parallel.Workers;
import org.bernfem.core.internal.casefile.CaseFile;
import org.bernfem.core.internal.casefile.Definitions;
import org.bernfem.core.internal.casefile.Node;
import org.bernfem.core.internal.casefile.Table;
import org.bernfem.core.internal.casefile.TomlText;
import org.bernfem.core.internal.checkpoint.Checkpoints;
import org.bernfem.core.internal.data.EarlierState;
import org.bernfem.core.internal.parallel.Lockstep;
import org.bernfem.core.internal.plugin.Registrations;
import org.bernfem.core.internal.results.ResultFolder;
import org.bernfem.core.internal.wiring.UserModules;

/** Opens the run that {@code [initial] from} names. */
record EarlierRun(Path folder, Registrations registrations, Workers workers) {
  static final String KEY = "from";

  /** The key, unless it is a variable's name. */
  static Optional<Node> named(Table initial, Optional<Equation> equation) {
    return initial
        .get(KEY)
        .filter(node -> equation.filter(own -> own.variables().contains(KEY)).isEmpty());
  }

  /** Every rank reads all of its newest checkpoint, on the processor. */
  EarlierState state() {
    try {
      return state(CaseFile.read(ResultFolder.caseIn(folder)));
    } catch (InputException refusal) {
      // The file of a tide may be gone, or hold the next period by now.
      try {
        return state(withoutOuterData(CaseFile.read(ResultFolder.caseIn(folder))));
      } catch (InputException again) {
        refusal.addSuppressed(again);
        throw refusal;
      }
    }
  }

  /**
   * Puts a number in the place of the data that the equation does not use. They serve boundaries
   * and the start, on which the meaning of a checkpoint does not depend.
   */
  private static CaseFile withoutOuterData(CaseFile caseFile) {
    Table definitions = Section.DEFINE.in(caseFile);
    Set<String> used = new HashSet<>();
    Deque<Node> users = new ArrayDeque<>(List.of(Section.EQUATION.in(caseFile)));
    while (!users.isEmpty()) {
      for (String word : Definitions.wordsIn(TomlText.of(users.remove()))) {
        if (used.add(word)) {
          definitions.get(word).ifPresent(users::add);
        }
      }
    }
    Table data = Section.DATA.orEmpty(caseFile);
    for (String name : List.copyOf(data.entries().keySet())) {
      if (!used.contains(name)) {
        data.remove(name);
        definitions.put(name, new Node.Decimal(data.origin(), 1));
      }
    }
    return caseFile;
  }

  private EarlierState state(CaseFile caseFile) {
    List.of(Section.KERNELS, Section.OUTPUT, Section.FUNCTIONALS)
        .forEach(section -> caseFile.root().remove(section.key()));
    Lockstep alone = new Lockstep(Ranks.ALONE, failure -> {});
    List<Backend.Session> devices = new ArrayList<>();
    try {
      return new Setup(caseFile, registrations, new UserModules(List.of()), alone)
          .lastState(workers, devices::add, new Checkpoints(folder, alone))
          .orElseThrow(() -> new InputException(folder + " holds no checkpoint"));
    } finally {
      devices.forEach(Backend.Session::close);
    }
  }
}
