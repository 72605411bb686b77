package org.momus.inference.model;

import java.util.List;
import java.util.Map;
import org.momus.distribution.Form;
import org.momus.distribution.Law;
import org.momus.formula.Expr;
import org.momus.formula.Terms;
import org.momus.inference.compile.Arithmetic;
import org.momus.inference.compile.Graph;
import org.momus.inference.compile.Node;
import org.momus.inference.compile.Slopes;
import org.momus.inference.compile.Tape;
import org.momus.inference.compile.Translator;

/** Compiles the log-density and the log-survival function from whichever formulas a law has. */
final class Curves {
  final Curve logDensity;
  final Curve logSurvival;

  private final Graph graph;
  private final Arithmetic arithmetic;
  private final Slopes slopes;
  private final Translator parameters;
  private final int size;
  private final Node x;

  Curves(Law law, Symbols symbols, int nodesPerUnit) {
    graph = symbols.graph;
    arithmetic = symbols.arithmetic;
    slopes = symbols.slopes;
    parameters = symbols.translator;
    size = symbols.size;
    x = symbols.x;
    Map<Form, Expr> given = law.given();
    Expr pdf = given.get(Form.PDF);
    Expr hazard = given.get(Form.HAZARD);
    if (law.survival().isPresent()) {
      Node survival = log(law.survival().get(), x);
      Node rate =
          hazard != null ? log(hazard, x) : arithmetic.log(graph.negate(slopes.of(survival, x)));
      logSurvival = direct(survival);
      logDensity = direct(pdf != null ? log(pdf, x) : graph.add(rate, survival));
    } else if (pdf != null) {
      logSurvival = integrated(pdf, law.upper(), true, nodesPerUnit);
      logDensity = direct(log(pdf, x));
    } else if (hazard != null) {
      logSurvival = integrated(hazard, law.lower(), false, nodesPerUnit);
      logDensity = new Curve.Sum(direct(log(hazard, x)), logSurvival);
    } else {
      List<Curve> both = inverted(law.quantile().orElseThrow());
      logDensity = both.get(0);
      logSurvival = both.get(1);
    }
  }

  private Node log(Expr formula, Node at) {
    return arithmetic.log(parameters.with("x", at).of(formula));
  }

  private Tape secondOrder(Node node) {
    return new Tape(slopes.toSecondOrder(node, size));
  }

  private Curve direct(Node node) {
    Tape tape = secondOrder(node);
    return new Curve.Direct(tape, tape.cost());
  }

  private Curve integrated(Expr rate, Expr end, boolean density, int nodesPerUnit) {
    Node v = graph.helper(false);
    Node place;
    Node stretch;
    if (Terms.infinity(end) != 0) {
      Node spread = parameters.of(Landmark.SPREAD.term());
      stretch = graph.multiply(spread, graph.exp(graph.negate(v)));
      place = graph.add(x, density ? stretch : graph.negate(stretch));
    } else {
      Node from = parameters.of(end);
      Node offset = graph.multiply(arithmetic.difference(x, from), graph.sigmoid(v));
      place = graph.add(from, offset);
      stretch =
          graph.multiply(density ? graph.negate(offset) : offset, graph.sigmoid(graph.negate(v)));
    }
    Node logIntegrand = graph.add(log(rate, place), arithmetic.log(stretch));
    return new IntegratedCurve(secondOrder(logIntegrand), density, size, nodesPerUnit);
  }

  private List<Curve> inverted(Expr quantile) {
    Node logit = graph.helper(false);
    Node residual =
        arithmetic.difference(parameters.with("u", graph.sigmoid(logit)).of(quantile), x);
    Node slope = slopes.of(residual, logit);
    Tape equation = new Tape(List.of(residual, slope));
    Node step = graph.subtract(logit, graph.divide(residual, slope));
    Node root = graph.substitute(step, logit, step);
    Node logAbove = arithmetic.log(graph.sigmoid(graph.negate(logit)));
    Node logBoth = graph.add(logAbove, arithmetic.log(graph.sigmoid(logit)));
    return List.of(graph.subtract(logBoth, arithmetic.log(slope)), logAbove).stream()
        .map(node -> secondOrder(graph.substitute(node, logit, root)))
        .<Curve>map(tape -> new QuantileCurve(equation, tape, 15 * equation.cost() + tape.cost()))
        .toList();
  }
}
