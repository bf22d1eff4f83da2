package org.bernfem.reproduce.solutions;

import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.bernfem.core.Run;
import org.bernfem.reproduce.plain.Node;

/** Measures of a solution of degree 1 on an interval. */
final class LinearProfiles {
  private static final int SAMPLES = 16;

  /** How far from x = 0 jumps are sought. */
  private static final double REACH = 0.03;

  /** The celerity of the plateau and the speed of the shock, for depths 1 and 0.1 and g = 1. */
  private static final double PLATEAU_CELERITY = 0.629424;

  private static final double SHOCK_SPEED = 0.991393;

  private LinearProfiles() {}

  /** The {@code sonic_jump}: the first variable's largest change within a cell near x = 0. */
  static Map<String, Double> ofSonicJump(Run run) {
    List<Node> nodes = Node.allOf(run.mesh(), run.field());
    double jump = 0;
    for (int left = 0; left < nodes.size(); left += 2) {
      if (Math.max(
              Math.abs(nodes.get(left).position()[0]), Math.abs(nodes.get(left + 1).position()[0]))
          <= REACH) {
        jump = Math.max(jump, Math.abs(nodes.get(left + 1).value(0) - nodes.get(left).value(0)));
      }
    }
    return Map.of("sonic_jump", jump);
  }

  /**
   * The {@code error}: the L1 error of the dam break's depth, plus that of its interpolated
   * velocity.
   */
  static Map<String, Double> ofDamBreak(Run run) {
    List<Node> nodes = Node.allOf(run.mesh(), run.field());
    double error = 0;
    for (int left = 0; left < nodes.size(); left += 2) {
      for (int sample = 0; sample < SAMPLES; sample++) {
        double share = (sample + 0.5) / SAMPLES;
        double own = damBreakError(nodes.get(left), nodes.get(left + 1), share, run.time());
        error += own * 2 * nodes.get(left).mass() / SAMPLES;
      }
    }
    return Map.of("error", error);
  }

  private static double damBreakError(Node left, Node right, double share, double time) {
    ToDoubleFunction<ToDoubleFunction<Node>> between =
        of -> (1 - share) * of.applyAsDouble(left) + share * of.applyAsDouble(right);
    double speed = between.applyAsDouble(node -> node.position()[0]) / time;
    double celerity = Math.max(PLATEAU_CELERITY, Math.min(1, (2 - speed) / 3));
    boolean isReached = speed < SHOCK_SPEED;
    double depth = between.applyAsDouble(node -> node.value(0));
    double velocity = between.applyAsDouble(node -> node.value(1) / node.value(0));
    return Math.abs(depth - (isReached ? celerity * celerity : 0.1))
        + Math.abs(velocity - (isReached ? 2 * (1 - celerity) : 0));
  }
}
