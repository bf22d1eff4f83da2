package org.bernfem.core.internal.run;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.bernfem.api.ComputationException;
import org.bernfem.api.solver.Convergence;
import org.bernfem.api.solver.SolveLog;

/** Counts a run's solves by their subject, and keeps the residuals of the latest. */
public final class SolveRecords implements SolveLog {
  /** Its name in a checkpoint. */
  public static final String NAME = "solves";

  /** The most residuals that a message quotes. */
  private static final int QUOTED = 12;

  private final Map<String, Subject> subjects = new TreeMap<>();

  /** The solves of one subject. */
  public static final class Subject {
    private final NavigableMap<Integer, Long> solvesByIterations = new TreeMap<>();
    private List<Double> residuals = List.of();

    /** How many solves took each number of iterations. */
    public NavigableMap<Integer, Long> solvesByIterations() {
      return Collections.unmodifiableNavigableMap(solvesByIterations);
    }

    /** The last residual of the latest solve. */
    public double residual() {
      return residuals.get(residuals.size() - 1);
    }
  }

  @Override
  public void record(String subject, Convergence convergence) {
    Subject own = subjects.computeIfAbsent(subject, absent -> new Subject());
    own.solvesByIterations.merge(convergence.iterations(), 1L, Long::sum);
    own.residuals = convergence.residuals();
    if (convergence.failure().isPresent()) {
      throw new ComputationException(
          "the solve '%s' does not converge: %s\nrelative residual by iteration: %s"
              .formatted(subject, convergence.failure().get(), quote(convergence)));
    }
  }

  private static String quote(Convergence convergence) {
    int last = convergence.iterations();
    return IntStream.range(0, QUOTED)
        .map(k -> (int) ((long) k * last / (QUOTED - 1)))
        .distinct()
        .mapToObj(k -> String.format(Locale.ROOT, "%d: %.2e", k, convergence.residuals().get(k)))
        .collect(Collectors.joining(", "));
  }

  public Map<String, Subject> subjects() {
    return Collections.unmodifiableMap(subjects);
  }

  /** The text of residuals.csv. */
  public String latestResiduals() {
    StringBuilder text = new StringBuilder("solve,iteration,residual\n");
    subjects.forEach(
        (name, subject) -> {
          String cell = name.matches("[^,\"\r\n]*") ? name : '"' + name.replace("\"", "\"\"") + '"';
          for (int k = 0; k < subject.residuals.size(); k++) {
            text.append(cell)
                .append(',')
                .append(k)
                .append(',')
                .append(subject.residuals.get(k))
                .append('\n');
          }
        });
    return text.toString();
  }

  public void save(DataOutput state) throws IOException {
    state.writeInt(subjects.size());
    for (Map.Entry<String, Subject> entry : subjects.entrySet()) {
      Subject subject = entry.getValue();
      state.writeUTF(entry.getKey());
      state.writeInt(subject.solvesByIterations.size());
      for (Map.Entry<Integer, Long> count : subject.solvesByIterations.entrySet()) {
        state.writeInt(count.getKey());
        state.writeLong(count.getValue());
      }
      state.writeInt(subject.residuals.size());
      for (double residual : subject.residuals) {
        state.writeDouble(residual);
      }
    }
  }

  public void restore(DataInput state) throws IOException {
    for (int left = state.readInt(); left > 0; left--) {
      Subject subject = new Subject();
      subjects.put(state.readUTF(), subject);
      for (int counts = state.readInt(); counts > 0; counts--) {
        subject.solvesByIterations.put(state.readInt(), state.readLong());
      }
      List<Double> residuals = new ArrayList<>();
      for (int count = state.readInt(); count > 0; count--) {
        residuals.add(state.readDouble());
      }
      subject.residuals = residuals;
    }
  }
}
