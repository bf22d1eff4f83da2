package org.bernfem.outputs.internal.tables;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.bernfem.api.output.Observer;
import org.bernfem.api.output.OutputFolder;
import org.bernfem.api.output.Snapshot;
import org.bernfem.api.parallel.Ranks;
import org.bernfem.outputs.internal.drawing.Chart;
import org.bernfem.outputs.internal.files.AtomicFiles;
import org.bernfem.toolkit.internal.linear.Dense;

/**
 * Writes convergence.csv and convergence.png, if a run toward a steady state reports its residual.
 */
public final class SteadyResiduals implements Observer {

  private final boolean isWriter;
  private final OutputFolder folder;

  /** After each step, from the first on. */
  private final List<Double> residuals = new ArrayList<>();

  SteadyResiduals(OutputFolder folder, Ranks ranks) {
    this.folder = folder;
    isWriter = ranks.rank() == 0;
  }

  @Override
  public void step(Snapshot snapshot) {
    if (snapshot.isSteady() || snapshot.steps() > 0) {
      snapshot.residual().ifPresent(residuals::add);
    }
  }

  @Override
  public void save(DataOutput state) throws IOException {
    state.writeInt(residuals.size());
    for (double residual : residuals) {
      state.writeDouble(residual);
    }
  }

  @Override
  public void restore(DataInput state) throws IOException {
    for (int left = state.readInt(); left > 0; left--) {
      residuals.add(state.readDouble());
    }
  }

  @Override
  public void finish(Snapshot snapshot) throws IOException {
    if (!isWriter || residuals.isEmpty()) {
      return;
    }
    long first = snapshot.steps() - residuals.size() + 1;
    StringBuilder table = new StringBuilder("step,residual\n");
    for (int k = 0; k < residuals.size(); k++) {
      table.append(first + k).append(',').append(residuals.get(k)).append('\n');
    }
    AtomicFiles.replace(folder.result("convergence.csv"), table.toString());
    chart(first).save(folder.result("convergence.png"));
  }

  private Chart chart(long first) {
    double[] exponents =
        residuals.stream().mapToDouble(own -> own > 0 ? Math.log10(own) : Double.NaN).toArray();
    double[] steps = Dense.vector(exponents.length, k -> (double) (first + k));
    return new Chart("steady residual", "step", "log10 of the residual")
        .add("residual", steps, exponents);
  }
}
