package org.momus.claim.trial;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.momus.formula.Evaluator;
import org.momus.formula.Expr;
import org.momus.formula.Exprs;
import org.momus.formula.Scope;
import org.momus.formula.Terms;
import org.momus.number.Ball;
import org.momus.number.Magnitude;
import org.momus.number.Real;
import org.momus.support.Budget;

/**
 * Sums a series whose terms fall like a power of the index, as those from a binomial expansion do,
 * by Levin's u-transform. The result counts only where two orders of it agree to full precision.
 */
final class SlowSeries {
  /** The first terms are often irregular, so the transform starts after them. */
  private static final int HEAD = 12;

  private static final int SAMPLE = 48;

  /** Terms that fall by more bits than this when the index doubles are better summed plainly. */
  private static final int FAST = 28;

  private final Expr.Call series;
  private final Scope scope;
  private final Budget budget;
  private final int first;

  private SlowSeries(Expr.Call series, Scope scope, Budget budget, int first) {
    this.series = series;
    this.scope = scope;
    this.budget = budget;
    this.first = first;
  }

  /** The sum, unless the series is fast, seems to diverge, or defeats the transform. */
  static Optional<Real> sum(Expr.Call series, Evaluator evaluator, Scope calls, Budget budget) {
    Scope scope =
        new Scope() {
          @Override
          public Real value(String name) {
            return evaluator.evaluate(Terms.name(name));
          }

          @Override
          public @Nullable Real call(Expr.Call call, Evaluator inner) {
            return calls.call(call, inner);
          }
        };
    SlowSeries slow =
        new SlowSeries(series, scope, budget, evaluator.integer(series.arguments().get(2)));
    return slow.isSlow() ? slow.accelerated(evaluator.bits()) : Optional.empty();
  }

  private Ball term(int number, int bits) {
    return new Evaluator(scope, bits, budget)
        .with(Exprs.index(series), Real.of((long) first + number))
        .evaluate(series.arguments().get(0))
        .ball(bits);
  }

  /** The transform would also give a divergent series a value, so the terms must fall enough. */
  private boolean isSlow() {
    Ball early = term(SAMPLE, 64);
    Ball late = term(2 * SAMPLE, 64);
    double fall = early.size().log2() - late.size().log2();
    if (early.containsZero() || late.containsZero() || fall > FAST) {
      return false;
    }
    Ball far = term(16 * SAMPLE, 64);
    boolean alternates = term(2 * SAMPLE + 1, 64).sign() == -late.sign();
    return (late.size().log2() - far.size().log2()) / 3 > (alternates ? 0.05 : 1.05);
  }

  private Optional<Real> accelerated(int bits) {
    int order = bits / 2;
    int working = bits + 4 * order + 40;
    List<Ball> terms = new ArrayList<>();
    for (int j = 0; j <= HEAD + order; j++) {
      terms.add(term(j, working));
      if (j >= HEAD && terms.get(j).containsZero()) {
        return Optional.empty();
      }
    }
    budget.spend((long) order * working / 8);
    Ball best = transform(terms, order, working);
    Magnitude error = best.subtract(transform(terms, order - 6, working), working).upper().shift(4);
    return error.lessThan(best.size().shift(8 - bits))
        ? Optional.of(Real.of(best.widen(error).round(bits)))
        : Optional.empty();
  }

  /** sum w(j) S(j) / sum w(j), with w(j) = (-1)^j C(k, j) (j + b)^(k - 2) / t(j). */
  private static Ball transform(List<Ball> terms, int order, int bits) {
    Ball partial = Ball.ZERO;
    for (int j = 0; j < HEAD; j++) {
      partial = partial.add(terms.get(j), bits);
    }
    Ball above = Ball.ZERO;
    Ball below = Ball.ZERO;
    BigInteger binomial = BigInteger.ONE;
    for (int j = 0; j <= order; j++) {
      Ball term = terms.get(HEAD + j);
      partial = partial.add(term, bits);
      Ball weight =
          Ball.of(binomial.multiply(BigInteger.valueOf(HEAD + j + 1L).pow(order - 2)))
              .divide(term, bits);
      above = above.add(weight.multiply(partial, bits), bits);
      below = below.add(weight, bits);
      binomial =
          binomial
              .multiply(BigInteger.valueOf((long) j - order))
              .divide(BigInteger.valueOf(j + 1L));
    }
    return above.divide(below, bits);
  }
}
