package org.momus.quadrature;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentMap;
import java.util.concurrent.atomic.AtomicIntegerArray;
import org.momus.number.Ball;
import org.momus.number.Magnitude;
import org.momus.number.Rational;

/**
 * The cells on which a job integrates its letters. Every result carries its error, and the grid
 * notes the cells that caused too much of it, to be split for another pass. Safe for threads.
 */
public final class Grid {
  private final List<Cell> cells;
  private final Rule rule;
  private final Level level;
  private final Magnitude neglected;
  private final AtomicIntegerArray blamed;
  private final ConcurrentMap<Letter, Magnitude[]> bounds = new ConcurrentHashMap<>();

  /** Integrals of bare letters, which stay valid from one pass to the next. */
  private final ConcurrentMap<List<Object>, Rule.Sum> bareSums;

  Grid(Partition.Choice choice, Level level, ConcurrentMap<List<Object>, Rule.Sum> bareSums) {
    cells = choice.cells();
    this.level = level;
    this.bareSums = bareSums;
    rule = Rule.of(level);
    neglected = Magnitude.ofLog2(choice.logNeglected() / Math.log(2) + 1);
    blamed = new AtomicIntegerArray(cells.size());
  }

  /** The precision for arithmetic on the results. */
  public int bits() {
    return level.bits();
  }

  /** The integral of a letter times a wave from the lower end to x, as a function of x. */
  public Wave upTo(Letter letter, Wave inner) {
    return accumulate(letter, inner, false);
  }

  /** The integral of a letter from x to the upper end, as a function of x. */
  public Wave beyond(Letter letter) {
    return accumulate(letter, Wave.ONE, true);
  }

  private Wave accumulate(Letter letter, Wave inner, boolean backward) {
    Block[] blocks = new Block[cells.size()];
    Ball carried = Ball.ZERO;
    for (int step = 0; step < blocks.length; step++) {
      int c = backward ? blocks.length - 1 - step : step;
      Rule.Running running = rule.accumulate(integrand(letter, inner, c), carried, backward);
      blocks[c] = running.values();
      carried = carried.add(running.sum().value(), level.bits());
    }
    return new Wave(blocks, backward);
  }

  private Block integrand(Letter letter, Wave inner, int c) {
    Block block = cells.get(c).panel().block(letter);
    return inner.isOne() ? block : block.times(inner.blocks[c]);
  }

  /** The integral of a letter times a wave over the whole support. */
  public Ball total(Letter letter, Wave inner) {
    Magnitude[] reach = bounds.computeIfAbsent(letter, this::bounds);
    Magnitude[] fresh = new Magnitude[reach.length];
    Integer[] order = new Integer[reach.length];
    for (int c = 0; c < reach.length; c++) {
      fresh[c] = reach[c].multiply(inner.upper(c));
      order[c] = c;
    }
    Arrays.sort(
        order, (a, b) -> fresh[a].lessThan(fresh[b]) ? 1 : fresh[b].lessThan(fresh[a]) ? -1 : 0);
    Ball total = Ball.ZERO;
    Magnitude absolute = Magnitude.ZERO;
    Magnitude[] letterSize = reach.clone();
    for (int c : order) {
      if (fresh[c].lessThan(absolute.shift(-level.tolerance() - 6))) {
        total = total.widen(fresh[c]);
        continue;
      }
      Rule.Sum sum =
          inner.isOne()
              ? bareSums.computeIfAbsent(
                  List.of(cells.get(c), letter), key -> rule.integrate(integrand(letter, inner, c)))
              : rule.integrate(integrand(letter, inner, c));
      total = total.add(sum.value(), level.bits());
      absolute = absolute.add(sum.absolute());
      fresh[c] = sum.fresh();
      if (!inner.isOne()) {
        Magnitude sampled = cells.get(c).panel().block(letter).upper();
        letterSize[c] = sampled.lessThan(reach[c]) ? sampled : reach[c];
      }
    }
    // An error made in a wave stays in it, and meets the letter in every cell that follows.
    Magnitude following = Magnitude.ZERO;
    Magnitude allowed = absolute.shift(-level.tolerance());
    for (int step = 0; step < reach.length; step++) {
      int c = inner.backward ? step : reach.length - 1 - step;
      following = following.add(letterSize[c]);
      Magnitude handed = inner.isOne() ? Magnitude.ZERO : inner.blocks[c].fresh.multiply(following);
      blameIf(c, fresh[c].add(handed), allowed);
    }
    return total.widen(absolute.multiply(neglected));
  }

  private Magnitude[] bounds(Letter letter) {
    Probe probe = Probe.of(letter);
    Magnitude[] reach = new Magnitude[cells.size()];
    for (int c = 0; c < reach.length; c++) {
      reach[c] =
          probe.rate() > 0
              ? Magnitude.ofLog2(probe.upper(cells.get(c)) / Math.log(2) + 1)
              : Magnitude.INFINITE;
    }
    return reach;
  }

  /** Watches a wave that only feeds others: {@code factor * wave * S^rate} is a probability. */
  public void watch(Wave wave, Ball factor, Rational rate) {
    double slope = rate.doubleValue() / Math.log(2);
    for (int c = 0; c < wave.blocks.length; c++) {
      Magnitude survival = Magnitude.ofLog2(-slope * Math.exp(cells.get(c).left.lowLogH()));
      blameIf(
          c,
          wave.blocks[c].fresh.multiply(survival).multiply(factor.upper()),
          Magnitude.powerOfTwo(-level.tolerance()));
    }
  }

  private void blameIf(int c, Magnitude error, Magnitude allowed) {
    if (allowed.lessThan(error) && error.exponent() > -(1L << 49)) {
      blamed.set(c, 1);
    }
  }

  /** Whether the results so far already call for another pass, so that a job may stop early. */
  public boolean isTooCoarse() {
    return !blamedCells().isEmpty();
  }

  List<Cell> blamedCells() {
    List<Cell> faulty = new ArrayList<>();
    for (int c = 0; c < cells.size(); c++) {
      if (blamed.get(c) != 0) {
        faulty.add(cells.get(c));
      }
    }
    return faulty;
  }

  /** The number of cells. */
  public int size() {
    return cells.size();
  }
}
