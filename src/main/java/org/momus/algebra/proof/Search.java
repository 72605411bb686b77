package org.momus.algebra.proof;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.momus.algebra.field.Atom;
import org.momus.algebra.field.Detour;
import org.momus.algebra.field.Field;
import org.momus.algebra.field.Fraction;
import org.momus.algebra.field.LinearSystem;
import org.momus.algebra.field.Monomial;
import org.momus.algebra.field.SymjaAlgebra;
import org.momus.algebra.proof.Integral.Term;
import org.momus.formula.Expr;
import org.momus.formula.Expr.Relation;
import org.momus.number.Rational;

/** Looks for the identities that prove a claim in one case. */
final class Search {
  /**
   * A proof of one case.
   *
   * @param arguments one for a claim that is linear in its moments; otherwise one for each moment
   *     that is replaced, which is its first term
   */
  record Result(List<ClaimReading.Moment> moments, List<Argument> arguments, boolean linear) {}

  private final Situation situation;
  private final Field field;
  private final Curves curves;
  private final Expr claim;
  private final List<Integral> moments;
  private final Existence existence;
  private boolean lackedExistence;

  /** The claim is its left side minus its right. */
  Search(Situation situation, Curves curves, Expr claim) {
    this.situation = situation;
    this.field = situation.field();
    this.curves = curves;
    this.claim = claim;
    this.moments =
        new ClaimReading(situation, curves, claim)
            .moments().stream().map(ClaimReading.Moment::integral).toList();
    this.existence = new Existence(situation, curves, moments);
  }

  Result prove() {
    List<Identity> tried = List.of();
    Candidates candidates = new Candidates(field, new Identities(situation, curves), moments);
    for (Supplier<List<Identity>> circle : candidates.circles()) {
      tried = circle.get();
      Optional<Result> result = attempt(tried);
      if (result.isPresent()) {
        return result.get();
      }
      settleLowerEnd(tried);
    }
    if (moments.isEmpty()) {
      throw new Detour.Stuck("its two sides do not reduce to the same form");
    }
    throw new Detour.Stuck(
        lackedExistence
            ? "the integration by parts needs a moment that may not exist, or a power of x with a"
                + " pole in the support"
            : "no integration by parts makes its terms cancel");
  }

  /** Splits the case until it is known whether each power of x vanishes at a lower end of 0. */
  private void settleLowerEnd(List<Identity> identities) {
    Fraction end = curves.lower().orElse(null);
    for (Identity identity : end == null ? List.<Identity>of() : identities) {
      for (Term term : identity.terms()) {
        Fraction order = term.integral().k();
        if (end != null
            && term.integral().kind() == Integral.Kind.AT_LOWER_END
            && moments.stream().anyMatch(moment -> moment.k().equals(order))
            && field.decide(end, Relation.EQUAL)
            && !field.decide(order, Relation.GREATER)) {
          field.decide(order, Relation.EQUAL);
          new Divergence(situation, curves).leaveOutIfAny(moments);
        }
      }
    }
  }

  private Optional<Result> attempt(List<Identity> identities) {
    List<Integral> all = new ArrayList<>(moments);
    identities.forEach(identity -> identity.terms().forEach(term -> all.add(term.integral())));
    Integrands integrands = new Integrands(situation, curves, all);
    // Read again, now that the scheme has all its cuts.
    ClaimReading reading = new ClaimReading(situation, curves, claim);
    if (!all.containsAll(reading.moments().stream().map(ClaimReading.Moment::integral).toList())) {
      return Optional.empty();
    }
    List<Map<String, Fraction>> functions = new ArrayList<>();
    identities.forEach(identity -> functions.add(integrands.of(identity.terms())));
    List<Term> linear = linearTerms(reading).orElse(null);
    if (linear == null) {
      return substitute(reading, identities, integrands, functions);
    }
    functions.add(integrands.of(linear));
    LinearSystem system = new LinearSystem(field, functions, Atom::varies);
    return express(system, identities.size(), identities, List.of())
        .map(weights -> new Argument(linear, uses(weights, identities)))
        .map(argument -> new Result(reading.moments(), List.of(argument), true));
  }

  /** A moment is its integral times the product of its rates. */
  private Term term(Fraction coefficient, Integral moment) {
    Stretches stretches = situation.scheme().stretches();
    Fraction constant = stretches.product(moment.first().then(moment.second()));
    return new Term(coefficient.multiply(constant), moment);
  }

  private Optional<List<Term>> linearTerms(ClaimReading reading) {
    Map<Monomial, Integral> alone = new LinkedHashMap<>();
    reading.moments().forEach(m -> alone.put(Monomial.of(m.atom(), Rational.ONE), m.integral()));
    alone.put(Monomial.ONE, Integral.ONE);
    List<Atom> atoms = reading.moments().stream().map(ClaimReading.Moment::atom).toList();
    Fraction difference = reading.difference();
    if (difference.denominator().keySet().stream()
        .anyMatch(factor -> factor.atoms().stream().anyMatch(atoms::contains))) {
      return Optional.empty();
    }
    Map<Monomial, Fraction> parts = difference.collect(atoms::contains);
    List<Term> terms = new ArrayList<>();
    alone.forEach(
        (monomial, integral) -> {
          Fraction coefficient = parts.remove(monomial);
          if (coefficient != null) {
            terms.add(term(coefficient, integral));
          }
        });
    return parts.isEmpty() ? Optional.of(terms) : Optional.empty();
  }

  /**
   * Weights for justified identities and the other functions, with no denominator that vanishes.
   */
  private Optional<SortedMap<Integer, Fraction>> express(
      LinearSystem system, int target, List<Identity> identities, List<Integer> others) {
    List<Integer> allowed = new ArrayList<>(IntStream.range(0, identities.size()).boxed().toList());
    allowed.addAll(others);
    while (true) {
      SortedMap<Integer, Fraction> weights = system.express(target, allowed).orElse(null);
      if (weights == null) {
        return Optional.empty();
      }
      List<Integer> unjustified =
          weights.headMap(identities.size()).keySet().stream()
              .filter(i -> !existence.justifies(identities.get(i)))
              .toList();
      if (unjustified.isEmpty()) {
        weights.values().forEach(field::requireDefined);
        return Optional.of(weights);
      }
      lackedExistence = true;
      allowed.removeAll(unjustified);
    }
  }

  private static List<Argument.Use> uses(
      SortedMap<Integer, Fraction> weights, List<Identity> identities) {
    return weights.headMap(identities.size()).entrySet().stream()
        .map(weight -> new Argument.Use(weight.getValue(), identities.get(weight.getKey())))
        .toList();
  }

  /** Writes each moment in terms of earlier ones where it can, and puts that into the claim. */
  private Optional<Result> substitute(
      ClaimReading reading,
      List<Identity> identities,
      Integrands integrands,
      List<Map<String, Fraction>> functions) {
    int offset = identities.size();
    List<Term> terms = new ArrayList<>(List.of(new Term(Fraction.ONE, Integral.ONE)));
    List<Fraction> values = new ArrayList<>(List.of(Fraction.ONE));
    List<ClaimReading.Moment> lowestFirst = new ArrayList<>(reading.moments());
    lowestFirst.sort(
        Comparator.comparing(
            m -> m.integral().k().add(m.integral().l()).numerator().coefficient(Monomial.ONE)));
    for (ClaimReading.Moment moment : lowestFirst) {
      terms.add(term(Fraction.ONE, moment.integral()));
      values.add(Fraction.of(moment.atom()));
    }
    terms.forEach(term -> functions.add(integrands.of(List.of(term))));
    LinearSystem system = new LinearSystem(field, functions, Atom::varies);
    List<Integer> independent = new ArrayList<>(List.of(offset));
    List<Argument> arguments = new ArrayList<>();
    Map<Atom, Fraction> replacements = new HashMap<>();
    for (int i = 1; i < terms.size(); i++) {
      SortedMap<Integer, Fraction> weights =
          express(system, offset + i, identities, independent).orElse(null);
      if (weights == null) {
        independent.add(offset + i);
        continue;
      }
      List<Term> zero = new ArrayList<>(List.of(terms.get(i)));
      Fraction value = Fraction.ZERO;
      for (Map.Entry<Integer, Fraction> weight : weights.tailMap(offset).entrySet()) {
        value = value.add(weight.getValue().multiply(values.get(weight.getKey() - offset)));
        zero.add(term(weight.getValue().negate(), terms.get(weight.getKey() - offset).integral()));
      }
      replacements.put(lowestFirst.get(i - 1).atom(), value);
      arguments.add(new Argument(zero, uses(weights, identities)));
    }
    return vanishes(reading.difference(), replacements)
        ? Optional.of(new Result(reading.moments(), arguments, false))
        : Optional.empty();
  }

  private boolean vanishes(Fraction difference, Map<Atom, Fraction> replacements) {
    Fraction cleared = Fraction.of(difference.numerator().primitive());
    List<List<Fraction>> products = new ArrayList<>();
    Fraction sum = Fraction.ZERO;
    for (Map.Entry<Monomial, Fraction> term :
        cleared.collect(replacements::containsKey).entrySet()) {
      List<Fraction> factors = new ArrayList<>(List.of(term.getValue()));
      for (Monomial.Part part : term.getKey().parts()) {
        Integer exponent = Fraction.of(part.exponent()).smallInteger().orElse(null);
        if (exponent == null) {
          return false;
        }
        factors.add(field.power(replacements.getOrDefault(part.atom(), Fraction.ZERO), exponent));
      }
      products.add(factors);
      sum = field.counted(sum.add(factors.stream().reduce(Fraction.ONE, Fraction::multiply)));
    }
    return sum.isZero() && SymjaAlgebra.cancels(products);
  }
}
