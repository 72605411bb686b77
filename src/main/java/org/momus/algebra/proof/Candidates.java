package org.momus.algebra.proof;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.momus.algebra.field.Field;
import org.momus.algebra.field.Fraction;
import org.momus.formula.Expr.Relation;

/** The identities that a proof might use, in ever wider circles around the claim's moments. */
final class Candidates {
  private static final int HIGHEST_LITERAL_ORDER = 4;
  private static final int MOST_SOURCES = 90;

  private final Field field;
  private final Identities identities;
  private final List<Integral> moments;

  Candidates(Field field, Identities identities, List<Integral> moments) {
    this.field = field;
    this.identities = identities;
    this.moments = moments;
  }

  /** The narrow circles come first, as they split into the fewest cases. */
  List<Supplier<List<Identity>>> circles() {
    List<Integral> products = moments.stream().filter(Integral::isProduct).toList();
    List<Integral> longest = longest(products.isEmpty() ? moments : products);
    boolean firstVaries =
        !products.isEmpty()
            && (products.stream().map(Integral::k).distinct().count() > 1
                || products.stream().map(Integral::l).distinct().count() == 1);
    List<Supplier<List<Identity>>> circles = new ArrayList<>();
    circles.add(List::of);
    circles.add(() -> byParts(longest, firstVaries));
    if (!products.isEmpty()) {
      circles.add(() -> byParts(longest, !firstVaries));
    }
    circles.add(() -> everyRule(withEveryOrder(moments, false)));
    circles.add(() -> everyRule(withEveryOrder(shifted(longest), false)));
    circles.add(() -> everyRule(withEveryOrder(shifted(moments), true)));
    return circles;
  }

  private List<Integral> longest(List<Integral> all) {
    return all.stream()
        .filter(
            one ->
                all.stream()
                    .noneMatch(
                        o -> field.knows(o.length().subtract(one.length()), Relation.GREATER)))
        .toList();
  }

  private List<Identity> byParts(List<Integral> sources, boolean atFirst) {
    return sources.stream()
        .flatMap(
            source ->
                (atFirst ? identities.atFirstPosition(source) : identities.atLastPosition(source))
                    .stream())
        .toList();
  }

  private List<Identity> everyRule(List<Integral> sources) {
    List<Identity> all = new ArrayList<>(byParts(sources, false));
    all.addAll(byParts(sources.stream().filter(Integral::isProduct).toList(), true));
    Set<Integral> withOrderZero = new LinkedHashSet<>();
    for (Integral source : sources) {
      withOrderZero.add(source.withOrders(Fraction.ZERO, source.l()));
      if (source.isProduct()) {
        withOrderZero.add(source.withOrders(source.k(), Fraction.ZERO));
      }
    }
    withOrderZero.forEach(source -> identities.marginal(source).ifPresent(all::add));
    return all;
  }

  /** The same moments, and with one unit more or fewer that stays up to a position. */
  private static List<Integral> shifted(List<Integral> sources) {
    List<Integral> all = new ArrayList<>(sources);
    for (Integral source : sources) {
      for (Fraction by : List.of(Fraction.of(-1), Fraction.ONE)) {
        Rates first = source.first().shifted(by);
        all.add(Integral.product(first, source.second().shifted(by), source.k(), source.l()));
        all.add(Integral.product(first, source.second(), source.k(), source.l()));
      }
    }
    return all;
  }

  /** Each source with the orders of each moment, and if {@code wide}, with orders 1 away. */
  private List<Integral> withEveryOrder(List<Integral> sources, boolean wide) {
    Set<Integral> all = new LinkedHashSet<>(sources);
    for (Integral orders : moments) {
      for (Integral source : sources) {
        if (!source.isProduct()) {
          near(orders.k().add(orders.l()), wide)
              .forEach(k -> all.add(source.withOrders(k, Fraction.ZERO)));
        } else if (orders.isProduct()) {
          near(orders.k(), wide).forEach(k -> all.add(source.withOrders(k, orders.l())));
          near(orders.l(), wide).forEach(l -> all.add(source.withOrders(orders.k(), l)));
        }
      }
    }
    return all.stream().limit(MOST_SOURCES).toList();
  }

  private static List<Fraction> near(Fraction order, boolean wide) {
    List<Fraction> orders = new ArrayList<>(List.of(order));
    if (wide) {
      orders.addAll(List.of(order.add(1), order.add(-1)));
    }
    int literal = order.smallInteger().filter(k -> k <= HIGHEST_LITERAL_ORDER).orElse(0);
    for (int lower = 1; lower < literal; lower++) {
      orders.add(Fraction.of(lower));
    }
    orders.removeIf(Fraction::isZero);
    return orders;
  }
}
