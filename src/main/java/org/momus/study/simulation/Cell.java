package org.momus.study.simulation;

import org.momus.inference.model.Quantity;
import org.momus.sheet.PrintedNumber;
import org.momus.table.Entry;

/**
 * A printed value of a simulation table, understood.
 *
 * @param index its place among the table's entries
 * @param truth the true value of the quantity
 */
record Cell(
    int index,
    Entry entry,
    PrintedNumber printed,
    Design design,
    Statistic statistic,
    Quantity quantity,
    double truth,
    int replications) {

  /** What is reported of the estimates. */
  enum Statistic {
    AVERAGE,
    BIAS,
    MSE,
    /** The estimate from one sample that is not printed. */
    ESTIMATE
  }

  /** The values that round, or are cut, to the printed digits. */
  Range stated() {
    double value = printed.value().doubleValue();
    double unit = printed.unit().doubleValue();
    return new Range(value - (value > 0 ? unit / 2 : unit), value + (value < 0 ? unit / 2 : unit));
  }

  /** What to add to the mean error, or the mean squared error, to get the statistic. */
  double origin() {
    return statistic == Statistic.AVERAGE ? truth : 0;
  }

  int power() {
    return statistic == Statistic.MSE ? 2 : 1;
  }
}
