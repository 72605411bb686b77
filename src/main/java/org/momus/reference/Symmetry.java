package org.momus.reference;

import org.momus.distribution.Distribution;
import org.momus.number.Rational;
import org.momus.scheme.Gammas;

/** The values that are exactly zero because a complete sample mirrors its distribution. */
final class Symmetry {
  private Symmetry() {}

  static boolean makesZero(Distribution distribution, Query query) {
    Gammas gammas = query.gammas();
    int r = query.r();
    boolean median = r > 0 && gammas.prefix(r).isOrdinary() && gammas.get(r).equals(Rational.of(r));
    boolean complete = gammas.isOrdinary() && gammas.get(gammas.size()).equals(Rational.ONE);
    boolean aboutZero = (median || complete) && distribution.isSymmetricAboutZero();
    return switch (query.quantity()) {
      case MEAN, MOMENT ->
          aboutZero && median && query.k().isInteger() && query.k().numerator().testBit(0);
      case BLUE_SCALE -> complete && median && distribution.centre().isPresent();
      case BLUE_SCALE_ONLY -> aboutZero && complete && median;
      case COV_LOCATION_SCALE -> aboutZero && complete;
      default -> false;
    };
  }
}
