package org.momus.quadrature;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentMap;
import java.util.function.Function;
import org.momus.distribution.Form;
import org.momus.formula.Interval;
import org.momus.number.Ball;
import org.momus.number.Magnitude;
import org.momus.number.Rational;

/**
 * Integrals of a pdf or hazard over stretches, each to full relative accuracy, so that even a far
 * tail of F or S is a sum of positive parts. Interval bounds say which pieces need sampling.
 */
final class Masses {
  /** Stands for an integral of a hazard that is at least this large. */
  static final Ball HUGE = Ball.ONE.shift(Mesh.SATURATED);

  private static final int MOST_STEPS = 3000;
  private static final int PEAK_SEARCH = 120;

  /** A stretch with its integral, or before sampling with 0 and a bound as the radius. */
  private record Piece(Stretch stretch, Ball value, boolean sampled) {}

  private final Curve curve;
  private final Layout layout;
  private final Level level;
  private final ConcurrentMap<Stretch, Ball> totals = new ConcurrentHashMap<>();
  private final ConcurrentMap<Stretch, Ball> samples = new ConcurrentHashMap<>();
  private final ConcurrentMap<Stretch, Interval> ranges = new ConcurrentHashMap<>();
  private final ConcurrentMap<Stretch, Double> envelopes = new ConcurrentHashMap<>();

  Masses(Curve curve, Layout layout, Level level) {
    this.curve = curve;
    this.layout = layout;
    this.level = level;
  }

  private static <T> T cached(
      ConcurrentMap<Stretch, T> cache, Stretch key, Function<Stretch, T> compute) {
    T value = cache.get(key);
    if (value == null) {
      value = compute.apply(key);
      cache.put(key, value);
    }
    return value;
  }

  /** The integral; where the steps run out, a wide ball. */
  Ball of(Stretch stretch) {
    return cached(totals, stretch, this::integrate);
  }

  private Ball integrate(Stretch whole) {
    PriorityQueue<Piece> open =
        new PriorityQueue<>(Comparator.comparingDouble(piece -> -piece.value.radius().log2()));
    open.add(bounded(whole));
    Magnitude found = Magnitude.ZERO;
    Ball slivers = Ball.ZERO;
    for (int step = 0; step < MOST_STEPS; step++) {
      Piece worst = open.element();
      Stretch stretch = worst.stretch;
      if (!found.shift(-level.tolerance()).lessThan(worst.value.radius())
          || worst.value.radius().exponent() < -(1L << Mesh.SATURATED)
          || Math.abs(stretch.middle().doubleValue()) > Stretch.DEEPEST) {
        break;
      }
      if (curve.form == Form.HAZARD
          && stretch.isBounded()
          && least(stretch).exponent() > Mesh.SATURATED) {
        return HUGE;
      }
      open.remove();
      if (stretch.middle().denominator().bitLength() > level.fraction() + 64
          && layout.mayBreak(stretch)) {
        // The break is pinned down more closely than any sum over it can feel.
        slivers = slivers.add(worst.value, level.bits());
        if (open.isEmpty()) {
          break;
        }
      } else if (!worst.sampled && isNarrow(stretch)) {
        Ball value = cached(samples, stretch, this::sample);
        found = found.max(value.lower());
        open.add(new Piece(stretch, value, true));
      } else {
        stretch.halves().forEach(half -> open.add(bounded(half)));
      }
    }
    Ball total = slivers;
    for (Piece piece : open) {
      total = total.add(piece.value, level.bits());
    }
    return total;
  }

  private Piece bounded(Stretch stretch) {
    return new Piece(
        stretch, Ball.ZERO.widen(Magnitude.ofLog2(logBound(stretch) / Math.log(2))), false);
  }

  private double logBound(Stretch stretch) {
    if (stretch.isBounded()) {
      double crude = Edge.log(range(stretch).upper().multiply(length(stretch).upper()));
      if (stretch.width() < 8 || crude == Double.NEGATIVE_INFINITY) {
        return crude;
      }
      // Over many decades the largest value times the length says little about a power law.
      double inner = envelope(stretch, stretch.start());
      double outer = envelope(stretch, Objects.requireNonNull(stretch.outer()));
      boolean straight = Math.abs(envelope(stretch, stretch.middle()) - (inner + outer) / 2) < 2;
      return straight
          ? Math.min(crude, Math.max(inner, outer) + Math.log(stretch.width()) + 4)
          : crude;
    }
    double largest = Double.NEGATIVE_INFINITY;
    Stretch rest = stretch;
    while (Math.abs(rest.middle().doubleValue()) <= Stretch.DEEPEST) {
      List<Stretch> halves = rest.halves();
      int rung = halves.get(0).isBounded() ? 0 : 1;
      double bound = logBound(halves.get(rung));
      largest = Math.max(largest, bound);
      rest = halves.get(1 - rung);
      boolean deep = Math.abs(rest.start().doubleValue()) > 16 + layout.constantSize;
      if (largest == Double.POSITIVE_INFINITY) {
        return afterOverflow(stretch);
      }
      if (deep && bound <= Math.min(largest, 0) + 4 * level.logTolerance()) {
        return largest + 2;
      }
    }
    return Double.POSITIVE_INFINITY;
  }

  /** Where intervals overflow, as in exp(x) / (1 + exp(x))^2, a steep fall must be trusted. */
  private double afterOverflow(Stretch stretch) {
    double here = envelope(stretch, stretch.start());
    double next = envelope(stretch, stretch.middle());
    return here < 4 * level.logTolerance() && !(next > 2 * here)
        ? here + 8
        : Double.POSITIVE_INFINITY;
  }

  /** The logarithm of the integrand in y; NaN where it is not known. */
  private double envelope(Stretch stretch, Rational y) {
    Arm arm = stretch.arm();
    return cached(
        envelopes,
        new Stretch(arm, y, y),
        key -> {
          Ball value = curve.at(bits -> arm.point(y, bits), 24, Curve.MAIN).values()[0];
          requireNotNegative(value, key);
          return value.isFinite()
              ? Edge.log(value.upper().multiply(arm.distance(y, 64).upper()))
              : Double.NaN;
        });
  }

  private void requireNotNegative(Ball value, Stretch stretch) {
    if (value.sign() < 0) {
      throw curve.invalid("it is negative near x = " + stretch.place());
    }
  }

  private Interval range(Stretch stretch) {
    return cached(
        ranges,
        stretch,
        key -> curve.over(curve.term(Curve.MAIN), key.interval(), key.resolution()));
  }

  private static Ball length(Stretch stretch) {
    int bits = stretch.resolution();
    return stretch
        .arm()
        .distance(Objects.requireNonNull(stretch.outer()), bits)
        .subtract(stretch.arm().distance(stretch.start(), bits), bits);
  }

  private Magnitude least(Stretch stretch) {
    Ball low = range(stretch).low();
    return low.sign() > 0 ? low.lower().multiply(length(stretch).lower()) : Magnitude.ZERO;
  }

  private boolean isNarrow(Stretch stretch) {
    if (!stretch.isBounded() || layout.mayBreak(stretch)) {
      return false;
    }
    double inner = envelope(stretch, stretch.start());
    double middle = envelope(stretch, stretch.middle());
    double outer = envelope(stretch, Objects.requireNonNull(stretch.outer()));
    double change = Math.abs(inner - middle) + Math.abs(outer - middle);
    // An end at which the formula is 0 says nothing about its steepness.
    return change <= 2 * level.reach(Double.POSITIVE_INFINITY)
        || (!Double.isFinite(change) && stretch.width() <= 1);
  }

  private Ball sample(Stretch stretch) {
    Rule rule = Rule.of(level);
    Ball[] values = new Ball[rule.nodes.length];
    Magnitude highest = Magnitude.ZERO;
    for (int j = 0; j < values.length; j++) {
      Ball t = rule.nodes[j];
      Ball value =
          curve.at(bits -> stretch.node(t, bits).point(), level.fraction() + 4, Curve.MAIN)
              .values()[0];
      requireNotNegative(value, stretch);
      highest = highest.max(value.upper());
      values[j] = value.multiply(stretch.node(t, level.bits()).slope(), level.bits());
    }
    Ball integral = rule.integrate(Block.of(values, level)).value();
    return hidesPeak(stretch, highest.shift(1))
        ? integral.widen(range(stretch).upper().multiply(length(stretch).upper()))
        : integral;
  }

  /** Follows the largest interval bounds in search of a value that the nodes have missed. */
  private boolean hidesPeak(Stretch whole, Magnitude ceiling) {
    List<Stretch> suspects = new ArrayList<>(List.of(whole));
    for (int step = 0; step < PEAK_SEARCH && !suspects.isEmpty(); step++) {
      Stretch suspect =
          suspects.stream()
              .max(Comparator.comparingDouble(part -> range(part).upper().log2()))
              .orElseThrow();
      if (!ceiling.lessThan(range(suspect).upper())) {
        return false;
      }
      if (envelope(suspect, suspect.middle())
          > Edge.log(ceiling.multiply(suspect.arm().distance(suspect.middle(), 64).upper()))) {
        return true;
      }
      suspects.remove(suspect);
      suspects.addAll(suspect.halves());
    }
    return false;
  }
}
