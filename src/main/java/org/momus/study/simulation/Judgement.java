package org.momus.study.simulation;

import java.math.BigDecimal;
import java.math.RoundingMode;
import org.jspecify.annotations.Nullable;
import org.momus.api.check.Cause;
import org.momus.api.check.CellFinding;
import org.momus.api.check.CellVerdict;

/**
 * The verdict on a cell.
 *
 * @param expected the value that a long simulation would give; not a number where there is none
 * @param reference that value as text
 * @param firm whether it is free of failed fits and heavy tails, and so fit to print in its place
 */
record Judgement(
    CellVerdict verdict,
    double expected,
    @Nullable String reference,
    boolean firm,
    @Nullable String reason,
    @Nullable String route,
    @Nullable Cause cause) {

  static Judgement without(CellVerdict verdict, String why) {
    return new Judgement(verdict, Double.NaN, null, false, why, null, null);
  }

  Judgement with(CellVerdict other, String why, @Nullable Cause by) {
    return new Judgement(other, expected, reference, firm, why, route, by);
  }

  CellFinding finding(Cell cell) {
    String corrected = null;
    if (firm && Double.isFinite(expected)) {
      int scale = cell.printed().value().scale();
      corrected = new BigDecimal(expected).setScale(scale, RoundingMode.HALF_UP).toPlainString();
    }
    return cell.entry().finding(verdict, reference, corrected, reason, route).withCause(cause);
  }
}
