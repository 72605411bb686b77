package org.momus.claim.trial;

import java.util.ArrayList;
import java.util.List;
import org.momus.formula.Expr;
import org.momus.formula.Exprs;
import org.momus.formula.Terms;
import org.momus.statement.Claim;

/** The conditions at which a statement changes its form, and on both sides of which it is tried. */
final class Switches {
  private Switches() {}

  static List<Expr> of(Claim claim) {
    List<Expr> conditions = new ArrayList<>();
    for (Expr term : Exprs.subterms(claim.statement())) {
      if (term instanceof Expr.Call call) {
        List<Expr> parts = call.arguments();
        switch (call.name()) {
          case "if" -> conditions.add(parts.get(0));
          case "abs" -> conditions.add(Terms.compare(parts.get(0), Expr.Relation.LESS, Terms.ZERO));
          case "min", "max" -> {
            for (int i = 1; i < parts.size(); i++) {
              conditions.add(Terms.compare(parts.get(i - 1), Expr.Relation.LESS, parts.get(i)));
            }
          }
          default -> {}
        }
      }
    }
    return conditions;
  }
}
