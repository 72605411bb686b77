package org.momus.inference.compile;

import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** A function known only by its values, and so differentiated by five-point differences. */
final class BlackBox {
  /** log Q(a, x), the regularized upper incomplete gamma function. */
  static final BlackBox LOG_UPPER_GAMMA =
      new BlackBox(2, true, 200, at -> DoubleFunctions.logUpperGamma(at[0], at[1]));

  private final ToDoubleFunction<double[]> function;
  private final BlackBox[] partials;
  private final boolean shapeFirst;
  private final long cost;
  private final @Nullable IntFunction<BlackBox> exactPartials;

  /**
   * With {@code shapeFirst}, the first argument is a gamma shape, whose natural step is sqrt(a).
   */
  BlackBox(int arity, boolean shapeFirst, long cost, ToDoubleFunction<double[]> function) {
    this(arity, shapeFirst, cost, function, null);
  }

  /** A function that knows its partial derivatives, by the argument's index. */
  BlackBox(
      int arity,
      long cost,
      ToDoubleFunction<double[]> function,
      IntFunction<BlackBox> exactPartials) {
    this(arity, false, cost, function, exactPartials);
  }

  private BlackBox(
      int arity,
      boolean shapeFirst,
      long cost,
      ToDoubleFunction<double[]> function,
      @Nullable IntFunction<BlackBox> exactPartials) {
    this.exactPartials = exactPartials;
    this.function = function;
    this.shapeFirst = shapeFirst;
    this.cost = cost;
    partials = new BlackBox[arity];
  }

  /** The rough cost of one value, in additions. */
  long cost() {
    return cost;
  }

  double at(double[] arguments) {
    return function.applyAsDouble(arguments);
  }

  synchronized BlackBox partial(int index) {
    if (partials[index] == null) {
      partials[index] =
          exactPartials != null
              ? exactPartials.apply(index)
              : new BlackBox(partials.length, shapeFirst, 4 * cost, point -> slope(point, index));
    }
    return partials[index];
  }

  private double slope(double[] point, int index) {
    double size = Math.abs(point[index]);
    double step = 1e-3 * (size == 0 ? 1 : shapeFirst && size > 1 ? Math.sqrt(size) : size);
    // Near the edge of the function's domain, shorter steps stay inside it.
    for (int attempt = 0; attempt < 4; attempt++, step /= 16) {
      double near = moved(point, index, step) - moved(point, index, -step);
      double far = moved(point, index, 2 * step) - moved(point, index, -2 * step);
      if (Double.isFinite(near - far)) {
        return (8 * near - far) / (12 * step);
      }
    }
    return Double.NaN;
  }

  private double moved(double[] point, int index, double by) {
    double[] moved = point.clone();
    moved[index] += by;
    return at(moved);
  }
}
