package org.momus.cause;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.momus.api.InputException;
import org.momus.distribution.Distribution;
import org.momus.distribution.Family;
import org.momus.formula.Expr;
import org.momus.formula.Terms;

/** Mistakes in the parameters: values given in another order, or a rate taken for a scale. */
final class ParameterMoves {
  private static final int MOST_PARAMETERS = 6;

  private ParameterMoves() {}

  static List<Move> of(Distribution distribution) {
    List<String> names =
        distribution.family().parameters().stream().limit(MOST_PARAMETERS).toList();
    List<Move> moves = new ArrayList<>();
    for (int i = 0; i < names.size(); i++) {
      for (String b : names.subList(i + 1, names.size())) {
        String a = names.get(i);
        moves.add(reorder(a + " and " + b + " swapped", List.of(a, b), List.of(b, a)));
      }
    }
    if (names.size() == 3) {
      for (int first = 1; first <= 2; first++) {
        List<String> turned =
            List.of(names.get(first), names.get((first + 1) % 3), names.get((first + 2) % 3));
        moves.add(reorder("the parameters given as " + String.join(", ", turned), names, turned));
      }
    }
    for (String name : names) {
      moves.add(
          move(
              Kind.OTHER_PARAMETER,
              "1/" + name + " in place of " + name,
              family -> Map.of(name, reciprocal(value(family, name)))));
    }
    return moves;
  }

  private static Move reorder(String owner, List<String> names, List<String> sources) {
    return move(
        Kind.SWAPPED_PARAMETERS,
        owner,
        family -> {
          Map<String, Expr> values = new HashMap<>();
          for (int i = 0; i < names.size(); i++) {
            values.put(names.get(i), value(family, sources.get(i)));
          }
          return values;
        });
  }

  private static Move move(Kind kind, String owner, Function<Family, Map<String, Expr>> values) {
    Map<Distribution, Distribution> changed = new HashMap<>();
    return new Move(
        kind,
        owner,
        question ->
            Move.withDistribution(
                question,
                changed.computeIfAbsent(
                    question.distribution(),
                    old -> old.family().fix(values.apply(old.family())).bind(Map.of()))));
  }

  private static Expr value(Family family, String name) {
    Expr value = family.fixed().get(name);
    if (value == null) {
      throw new InputException(family.name() + " has no parameter " + name);
    }
    return value;
  }

  private static Expr reciprocal(Expr value) {
    return value.equals(Terms.ZERO) ? value : Terms.divide(Terms.ONE, value);
  }
}
