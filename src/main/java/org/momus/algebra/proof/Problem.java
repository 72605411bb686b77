package org.momus.algebra.proof;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.momus.distribution.Family;
import org.momus.formula.Expr;
import org.momus.formula.Exprs;
import org.momus.formula.Parser;
import org.momus.statement.Claim;

/**
 * What all cases of a proof share.
 *
 * @param conditions the family's domain and the claim's range
 * @param integers the names that range over integers
 * @param taken every name in use, which the prover's own variables must avoid
 */
record Problem(
    Family family,
    List<Expr> conditions,
    Set<String> integers,
    Set<String> taken,
    boolean usesScheme) {

  static Problem of(Claim claim) {
    List<Expr> conditions = new ArrayList<>(claim.family().domain());
    if (claim.names().usesScheme()) {
      conditions.add(Parser.parse("1 <= m <= n"));
    }
    conditions.addAll(claim.given());
    Set<String> taken = new HashSet<>(claim.parameters());
    taken.addAll(Exprs.freeNames(claim.statement()));
    conditions.forEach(condition -> taken.addAll(Exprs.freeNames(condition)));
    return new Problem(
        claim.family(), conditions, claim.names().integers(), taken, claim.names().usesScheme());
  }

  static Problem of(Family family) {
    return new Problem(family, family.domain(), Set.of(), Set.copyOf(family.parameters()), false);
  }

  /** A name like this one that nothing else has. */
  String fresh(String wanted) {
    return taken.contains(wanted) ? fresh(wanted + "_") : wanted;
  }

  /** Whether the family has only a quantile function, so that integrals run over probabilities. */
  boolean byQuantile() {
    return family.general().given().size() == 1 && family.general().quantile().isPresent();
  }

  /** The variable of integration at the earlier of two positions, or at the only one. */
  String firstVariable() {
    return byQuantile() ? fresh("u") : "x";
  }

  String secondVariable() {
    return fresh(byQuantile() ? "v" : "y");
  }
}
