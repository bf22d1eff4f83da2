import org.bernfem.api.ComputationException;
import org.bernfem.api.parallel.Ranks;
import org.bernfem.api.time.Stages;
import org.bernfem.api.time.TimeIntegrator;

/** Forward Euler that fails on every rank but the first, while that one waits for its halo. */
public record Stumbling(Ranks ranks) implements TimeIntegrator {
  @Override
  public int order() {
    return 1;
  }

  @Override
  public boolean isSsp() {
    return true;
  }

  @Override
  public double stabilityLimit() {
    return 1;
  }

  @Override
  public void step(Stages stages, double time, double stepSize) {
    if (ranks.rank() > 0) {
      throw new ComputationException("a stumble");
    }
    stages.stage(time, START, 1, stepSize, START, 0, RESULT);
  }
}
