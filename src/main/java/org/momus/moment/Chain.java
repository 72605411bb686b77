package org.momus.moment;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.momus.api.WorkLimitException;
import org.momus.number.Ball;
import org.momus.number.Rational;
import org.momus.quadrature.Demand;
import org.momus.quadrature.Grid;
import org.momus.quadrature.Letter;
import org.momus.quadrature.Probe;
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

  /** For each position r, the moments that begin there. */
  private final Map<Integer, List<Moment>> byStart = new HashMap<>();

  /** The gammas of every moment are a prefix of these. */
  Chain(Gammas gammas, List<Moment> moments) {
    this.gammas = gammas;
    this.moments = moments;
    for (Moment moment : moments) {
      byStart.computeIfAbsent(moment.r(), r -> new ArrayList<>()).add(moment);
    }
  }

  /** Probes that have heavier tails than these moments, in the likelihood-ratio order. */
  Demand demand() {
    int m = gammas.size();
    double[] g = gammas.doubles();
    double[] least = new double[m + 1];
    least[0] = Double.POSITIVE_INFINITY;
    double greatest = 0;
    for (int j = 1; j <= m; j++) {
      least[j] = Math.min(least[j - 1], g[j - 1]);
      greatest = Math.max(greatest, g[j - 1]);
    }
    Map<Rational, int[]> spans = new LinkedHashMap<>();
    Set<Probe> probes = new LinkedHashSet<>();
    Probe.Shape shape = gammas.isScheme() ? Probe.Shape.BETA : Probe.Shape.ERLANG;
    Map<Rational, Double> slowest = new HashMap<>();
    boolean natural = true;
    reach(spans, slowest, Rational.ZERO, 1, m, least[m]);
    for (Moment moment : moments) {
      int r = moment.r();
      int s = moment.s();
      Rational both = moment.k().add(moment.l());
      reach(spans, slowest, both, s, s, least[r]);
      if (!moment.isSingle()) {
        reach(spans, slowest, moment.k(), r, 0, Double.POSITIVE_INFINITY);
        reach(spans, slowest, moment.l(), Integer.MAX_VALUE, s, gammas.min(r + 1, s).doubleValue());
      }
      natural &= isNatural(moment.k()) && isNatural(moment.l());
    }
    for (Map.Entry<Rational, int[]> span : spans.entrySet()) {
      double order = span.getKey().doubleValue();
      if (span.getValue()[0] <= m) {
        probes.add(
            new Probe(
                Probe.Shape.ERLANG, order, greatest, span.getValue()[0] - 1.0, Probe.Side.LOWER));
      }
      if (span.getValue()[1] > 0) {
        probes.add(
            new Probe(
                shape,
                order,
                Objects.requireNonNull(slowest.get(span.getKey())),
                span.getValue()[1] - 1.0,
                Probe.Side.UPPER));
      }
    }
    double length = new Probe(shape, 0, least[m], m - 1.0, Probe.Side.BOTH).mode() + 1 / least[m];
    probes.add(new Probe(Probe.Shape.PLATEAU, 0, least[m], length * least[m], Probe.Side.BOTH));
    return new Demand(List.copyOf(probes), natural, gammas.isScheme(), Math.log(greatest * length));
  }

  private static boolean isNatural(Rational order) {
    return order.isInteger() && order.signum() >= 0;
  }

  /** Notes that an order meets the lower tail from one position, and the upper up to another. */
  private static void reach(
      Map<Rational, int[]> spans,
      Map<Rational, Double> slowest,
      Rational order,
      int first,
      int last,
      double rate) {
    int[] span = spans.computeIfAbsent(order, unused -> new int[] {first, last});
    span[0] = Math.min(span[0], first);
    span[1] = Math.max(span[1], last);
    slowest.merge(order, rate, Math::min);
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
