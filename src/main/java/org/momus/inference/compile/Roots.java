package org.momus.inference.compile;

import java.util.Arrays;
import java.util.function.Supplier;

/** Solves many increasing equations at once, by Newton's method kept inside a bracket. */
public final class Roots {
  private static final int ROUNDS = 150;

  private Roots() {}

  /**
   * Moves each unknown to its root, or to the end of its bracket; the brackets are overwritten.
   *
   * @param residuals gives the residuals and their slopes at the unknowns as they stand
   * @param tolerance the residual at which one more Newton step is enough
   */
  public static void solve(
      Supplier<double[][]> residuals,
      double[] unknowns,
      double[] low,
      double[] high,
      double tolerance) {
    double[] lastStep = new double[unknowns.length];
    Arrays.fill(lastStep, Double.POSITIVE_INFINITY);
    boolean moving = true;
    for (int round = 0; round < ROUNDS && moving; round++) {
      double[][] found = residuals.get();
      moving = false;
      for (int i = 0; i < unknowns.length; i++) {
        double at = unknowns[i];
        double residual = found[0][i];
        if (lastStep[i] == 0 || residual == 0) {
          continue;
        }
        // A formula overflows far out, so no value means that the root lies further in.
        if (residual > 0 || (Double.isNaN(residual) && at > 0)) {
          high[i] = at;
        } else {
          low[i] = at;
        }
        double next = at - residual / found[1][i];
        boolean newton =
            Double.isFinite(found[1][i])
                && next >= low[i]
                && next <= high[i]
                && Math.abs(next - at) <= lastStep[i] / 2;
        unknowns[i] = newton ? next : (low[i] + high[i]) / 2;
        double step = Math.abs(unknowns[i] - at);
        boolean done = (newton && Math.abs(residual) < tolerance) || step <= 1e-15 * Math.abs(at);
        lastStep[i] = done ? 0 : step;
        moving |= lastStep[i] > 0;
      }
    }
  }
}
