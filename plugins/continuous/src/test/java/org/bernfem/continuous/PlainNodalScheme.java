package org.bernfem.continuous;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The nodal scheme of Kuzmin, Lee and Yang for the KPP flux on a periodic grid of the unit square,
 * written straight from (23), (34), (37) and (49)-(51). Node and cell (i, j) have number i + n j.
 */
final class PlainNodalScheme {
  private static final double[] GAUSS = {0.5 - 0.5 / Math.sqrt(3), 0.5 + 0.5 / Math.sqrt(3)};

  private final int n;
  private final double h;
  private final double[] u;
  private final double[] averages;
  private final double[][] lowOrder;
  private final double[][] viscosity;
  private final double[][] budget;
  private final double[][] raw;
  private final double[] least;
  private final double[] greatest;

  /** By how much the contributions break (39), (49) and (50), and the rates that they give. */
  @SuppressWarnings("ArrayRecordComponent") // Stages are never compared.
  record Stage(double[] rates, double sum, double overshoot, double entropyExcess) {}

  PlainNodalScheme(int n, double[] nodes, double[] averages) {
    this.n = n;
    this.averages = averages;
    h = 1.0 / n;
    u = nodes;
    lowOrder = new double[n * n][4];
    viscosity = new double[n * n][4];
    budget = new double[n * n][4];
    raw = new double[n * n][4];
    least = u.clone();
    greatest = u.clone();
    double[] recovered = recoveredRates();
    for (int cell = 0; cell < n * n; cell++) {
      for (int a = 0; a < 4; a++) {
        addTerms(cell, a, recovered);
        int node = node(cell, a);
        least[node] = Math.min(least[node], bar(cell, a));
        greatest[node] = Math.max(greatest[node], bar(cell, a));
      }
    }
  }

  Stage stage(boolean keepsBounds, boolean keepsEntropy) {
    double[] rates = new double[n * n];
    double sum = 0;
    double overshoot = 0;
    double excess = 0;
    for (int cell = 0; cell < n * n; cell++) {
      double[] f = limited(cell, keepsBounds, keepsEntropy);
      sum = Math.max(sum, Math.abs(Arrays.stream(f).sum()));
      for (int a = 0; a < 4; a++) {
        int node = node(cell, a);
        double state = bar(cell, a) + f[a] / viscosity[cell][a];
        overshoot = Math.max(overshoot, Math.max(state - greatest[node], least[node] - state));
        excess = Math.max(excess, (u[node] - mean(cell)) * f[a] - budget[cell][a]);
        rates[node] += (lowOrder[cell][a] + f[a]) / (h * h);
      }
    }
    return new Stage(rates, sum, overshoot, excess);
  }

  private double[] limited(int cell, boolean keepsBounds, boolean keepsEntropy) {
    double[] f = raw[cell].clone();
    for (int a = 0; a < 4; a++) {
      int node = node(cell, a);
      double production = (u[node] - mean(cell)) * f[a];
      if (keepsEntropy && production > Math.max(0, budget[cell][a])) {
        f[a] *= Math.max(0, budget[cell][a]) / production;
      }
      if (keepsBounds) {
        f[a] = Math.min(f[a], viscosity[cell][a] * (greatest[node] - bar(cell, a)));
        f[a] = Math.max(f[a], viscosity[cell][a] * (least[node] - bar(cell, a)));
      }
    }
    double gains = Arrays.stream(f).filter(own -> own > 0).sum();
    double losses = -Arrays.stream(f).filter(own -> own < 0).sum();
    return Arrays.stream(f)
        .map(own -> own == 0 ? 0 : own * Math.min(gains, losses) / (own > 0 ? gains : losses))
        .toArray();
  }

  private void addTerms(int cell, int a, double[] recovered) {
    int i = node(cell, a);
    for (int b = 0; b < 4; b++) {
      int j = node(cell, b);
      double[] c = gradient(a, b);
      double d = a == b ? 0 : Math.hypot(c[0], c[1]);
      double jump = u[j] - u[i];
      lowOrder[cell][a] += d * jump - (flux(u[j], c) - flux(u[i], c));
      viscosity[cell][a] += 2 * d;
      double central =
          potential(u[j], c) - potential(u[i], c) - jump * (flux(u[j], c) + flux(u[i], c)) / 2;
      budget[cell][a] += d * jump * jump / 2 + Math.min(0, central);
      double mass = h * h * mass(a % 2, b % 2) * mass(a / 2, b / 2);
      raw[cell][a] += mass * (recovered[i] - recovered[j]) - d * jump;
    }
    for (double x : GAUSS) {
      for (double y : GAUSS) {
        double value = value(cell, x, y);
        double slope =
            sign(a % 2) * hat(a / 2, y) * Math.cos(value)
                - sign(a / 2) * hat(a % 2, x) * Math.sin(value);
        raw[cell][a] += (averages[cell] - mean(cell)) * h / 4 * slope;
      }
    }
  }

  private double[] recoveredRates() {
    double[] rates = new double[n * n];
    for (int cell = 0; cell < n * n; cell++) {
      for (int axis = 0; axis < 2; axis++) {
        int next = node(cell, 1 + axis);
        double[] normal = {1 - axis, axis};
        for (double s : GAUSS) {
          double trace = axis == 0 ? value(cell, 1, s) : value(cell, s, 1);
          double left = trace + averages[cell] - mean(cell);
          double right = trace + averages[next] - mean(next);
          double flow = h / 4 * (flux(left, normal) + flux(right, normal) - (right - left));
          for (int a = 0; a < 4; a++) {
            rates[node(cell, a)] -= flow / (4 * h * h);
            rates[node(next, a)] += flow / (4 * h * h);
          }
        }
      }
    }
    return rates;
  }

  private double bar(int cell, int a) {
    return u[node(cell, a)] + lowOrder[cell][a] / viscosity[cell][a];
  }

  private int node(int cell, int corner) {
    return (cell % n + corner % 2) % n + n * ((cell / n + corner / 2) % n);
  }

  private double value(int cell, double x, double y) {
    return IntStream.range(0, 4)
        .mapToDouble(a -> u[node(cell, a)] * hat(a % 2, x) * hat(a / 2, y))
        .sum();
  }

  private double mean(int cell) {
    return value(cell, 0.5, 0.5);
  }

  private double[] gradient(int a, int b) {
    return new double[] {
      h / 2 * sign(b % 2) * mass(a / 2, b / 2), h / 2 * sign(b / 2) * mass(a % 2, b % 2)
    };
  }

  private static double mass(int a, int b) {
    return a == b ? 1.0 / 3 : 1.0 / 6;
  }

  private static double hat(int end, double x) {
    return end == 0 ? 1 - x : x;
  }

  private static double sign(int end) {
    return 2.0 * end - 1;
  }

  private static double flux(double u, double[] direction) {
    return Math.sin(u) * direction[0] + Math.cos(u) * direction[1];
  }

  private static double potential(double u, double[] direction) {
    return -Math.cos(u) * direction[0] + Math.sin(u) * direction[1];
  }
}
