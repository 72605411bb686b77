package org.momus.moment;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.momus.api.Progress;
import org.momus.api.WorkLimitException;
import org.momus.number.Ball;
import org.momus.number.Rational;
import org.momus.quadrature.Grid;
import org.momus.quadrature.Letter;
import org.momus.quadrature.Wave;
import org.momus.scheme.Gammas;
import org.momus.support.Parallel;

/**
 * Moments of one sample from its joint density, integrated one variable at a time.
 *
 * <p>With W(0) = 1 and W(j) the integral up to x of h S^(g(j) - g(j+1)) W(j-1), the density of X(r)
 * is g(1)...g(r) h S^g(r) W(r-1). A product moment takes x^k into the step at r and goes on.
 */
final class Chain {
  /** The most integrations over a cell in one pass. */
  private static final long MOST_STEPS = 30_000_000;

  /** Waves are kept for this many positions at a time, which bounds the memory. */
  private static final int BATCH = 16;

  private final Gammas gammas;
  private final List<Moment> moments;
  private final Progress progress;

  /** For each position r, the moments that begin there. */
  private final Map<Integer, List<Moment>> byStart = new HashMap<>();

  /** The gammas of every moment are a prefix of these. */
  Chain(Gammas gammas, List<Moment> moments, Progress progress) {
    this.progress = progress;
    this.gammas = gammas;
    this.moments = moments;
    for (Moment moment : moments) {
      byStart.computeIfAbsent(moment.r(), r -> new ArrayList<>()).add(moment);
    }
  }

  /** The moments on a grid. Single ones come first: if they fault the grid, the rest can wait. */
  Map<Moment, Ball> integrate(Grid grid) {
    long products = moments.stream().filter(moment -> !moment.isSingle()).count();
    if ((gammas.size() + 2 * products) * grid.size() > MOST_STEPS) {
      throw new WorkLimitException(
          "integrating these moments would take more than " + MOST_STEPS + " panel steps");
    }
    Ball[] constants = new Ball[gammas.size() + 1];
    constants[0] = Ball.ONE;
    for (int j = 1; j <= gammas.size(); j++) {
      constants[j] = constants[j - 1].multiply(gammas.get(j), grid.bits());
    }
    Map<Moment, Ball> values = new HashMap<>();
    sweep(grid, constants, true, values);
    if (products > 0 && !grid.isTooCoarse()) {
      sweep(grid, constants, false, values);
    }
    return values;
  }

  private void sweep(Grid grid, Ball[] constants, boolean singles, Map<Moment, Ball> values) {
    Wave wave = Wave.ONE;
    for (int first = 1;
        first <= gammas.size() && (singles || !grid.isTooCoarse());
        first += BATCH) {
      List<Wave> waves = new ArrayList<>();
      for (int r = first; r < first + BATCH && r <= gammas.size(); r++) {
        waves.add(wave);
        if (r < gammas.size()) {
          wave = grid.upTo(step(r, Rational.ZERO), wave);
          grid.watch(wave, constants[r], gammas.get(r + 1));
        }
      }
      int offset = first;
      Parallel.range(waves.size(), i -> from(grid, constants, offset + i, waves.get(i), singles))
          .forEach(values::putAll);
      progress.report("integrals", values.size(), moments.size());
    }
  }

  /** The single or the product moments that begin at r, given W(r-1). */
  private Map<Moment, Ball> from(Grid grid, Ball[] constants, int r, Wave before, boolean singles) {
    Map<Moment, Ball> values = new HashMap<>();
    Map<Rational, List<Moment>> byOrder = new LinkedHashMap<>();
    for (Moment moment : byStart.getOrDefault(r, List.of())) {
      if (singles && moment.isSingle()) {
        values.put(moment, last(grid, constants, r, moment.k(), before));
      } else if (!singles && !moment.isSingle()) {
        byOrder.computeIfAbsent(moment.k(), k -> new ArrayList<>()).add(moment);
      }
    }
    byOrder.forEach(
        (k, row) -> {
          row.sort((a, b) -> a.s() - b.s());
          Wave wave = grid.upTo(step(r, k), before);
          int reached = r;
          for (Moment moment : row) {
            for (; reached + 1 < moment.s(); reached++) {
              wave = grid.upTo(step(reached + 1, Rational.ZERO), wave);
            }
            values.put(moment, last(grid, constants, moment.s(), moment.l(), wave));
          }
        });
    return values;
  }

  private Ball last(Grid grid, Ball[] constants, int position, Rational order, Wave before) {
    return grid.total(new Letter(order, gammas.get(position)), before)
        .multiply(constants[position], grid.bits());
  }

  private Letter step(int j, Rational order) {
    return new Letter(order, gammas.get(j).subtract(gammas.get(j + 1)));
  }
}
