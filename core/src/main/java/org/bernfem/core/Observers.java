package org.bernfem.core;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.bernfem.api.ComputationException;
import org.bernfem.api.output.Account;
import org.bernfem.api.output.Observer;
import org.bernfem.api.output.Snapshot;
import org.bernfem.core.internal.checkpoint.SavedStates;
import org.bernfem.core.internal.run.Stepper;
import org.bernfem.core.internal.setup.Problem;
import org.bernfem.core.internal.words.Words;

/** The observers and the progress listener of a run. */
final class Observers {
  private record Member(String name, Observer observer) {
    String nameInCheckpoint() {
      return "observer " + name;
    }
  }

  private interface Event {
    void send(Observer observer, Snapshot snapshot) throws IOException;
  }

  private final Member[] members;
  private final Simulation.Progress progress;
  private final Stepper stepper;

  Observers(
      Problem problem, boolean hasFolder, List<Observer> further, Simulation.Progress progress) {
    List<Member> all = new ArrayList<>();
    if (hasFolder) {
      problem.observers().forEach((name, builder) -> all.add(new Member(name, builder.get())));
    }
    // Numbered within its class, an observer finds its saved state whatever others have joined.
    Map<Class<?>, Integer> counts = new HashMap<>();
    for (Observer observer : further) {
      int number = counts.merge(observer.getClass(), 1, Integer::sum);
      all.add(new Member(observer.getClass().getName() + " " + number, observer));
    }
    members = all.toArray(Member[]::new);
    this.progress = progress;
    stepper = problem.stepper();
  }

  /** Shows the current state, as a frame too if it lies at an output time. */
  void show() {
    for (Member member : members) {
      send(Observer::step, member);
    }
    if (stepper.isAtFrame()) {
      for (Member member : members) {
        send(Observer::frame, member);
      }
    }
    showProgress();
  }

  void save(SavedStates memory) throws IOException {
    for (Member member : members) {
      memory.save(member.nameInCheckpoint(), member.observer()::save);
    }
  }

  /** Takes up from a checkpoint, whose state has been shown before. */
  void restore(SavedStates memory) {
    for (Member member : members) {
      memory.restore(member.nameInCheckpoint(), member.observer()::restore);
    }
    showProgress();
  }

  private void showProgress() {
    progress.reached(stepper.progress(), stepper);
  }

  /** The last call to each observer, which must be made whatever becomes of the others. */
  List<Runnable> finishers() {
    return Stream.of(members)
        .<Runnable>map(member -> () -> send(Observer::finish, member))
        .toList();
  }

  /** Tells the observers of this rank how the run has ended. */
  void conclude(Account account) {
    for (Member member : members) {
      send((observer, snapshot) -> observer.conclude(account), member);
    }
  }

  private void send(Event event, Member member) {
    try {
      event.send(member.observer(), stepper);
    } catch (IOException | UncheckedIOException failure) {
      throw new ComputationException(
          "at t = "
              + Words.number(stepper.time())
              + " the observer '"
              + member.name()
              + "' cannot write: "
              + failure,
          failure);
    }
  }
}
