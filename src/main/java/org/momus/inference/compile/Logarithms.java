package org.momus.inference.compile;

import java.util.HashMap;
import java.util.Map;

/**
 * Takes logarithms through products, powers and sums, so that the number itself is never formed:
 * log((1 + x^b / c)^-a) becomes -a softplus(b log x - log c).
 */
final class Logarithms {
  private final Graph graph;
  private final Map<Node, Node> logs = new HashMap<>();
  private final Map<Node, Node> signs = new HashMap<>();
  private final Map<Node, Boolean> exponentials = new HashMap<>();

  Logarithms(Graph graph) {
    this.graph = graph;
  }

  /** The logarithm, which is not a number where the node is negative. */
  Node log(Node node) {
    return graph.add(logAbs(node), graph.apply(Op.GUARD, sign(node)));
  }

  /** Whether the node can overflow or underflow as x moves, though its logarithm would not. */
  boolean isExponential(Node node) {
    Boolean known = exponentials.get(node);
    if (known == null) {
      known =
          switch (node.op) {
            case EXP, EXPM1, SIGMOID, LOG_ABS_EXPM1_SLOPE -> node.variesByPoint();
            case NEGATE -> isExponential(node.a());
            case ADD, MULTIPLY, DIVIDE -> isExponential(node.a()) || isExponential(node.b());
            default -> false;
          };
      exponentials.put(node, known);
    }
    return known;
  }

  Node logAbs(Node node) {
    Node log = logs.get(node);
    if (log == null) {
      log =
          switch (node.op) {
            case EXP -> node.a();
            case NEGATE, ABS -> logAbs(node.a());
            case MULTIPLY -> graph.add(logAbs(node.a()), logAbs(node.b()));
            case DIVIDE -> logOfQuotient(node.a(), node.b());
            case EXPM1 -> logOfExpm1(node.a());
            case SIGMOID -> graph.negate(graph.apply(Op.SOFTPLUS, graph.negate(node.a())));
            case LOG_ABS_EXPM1_SLOPE ->
                graph.negate(graph.apply(Op.LOG_ABS_EXPM1, graph.negate(node.a())));
            case SELECT -> graph.select(node.a(), logAbs(node.b()), logAbs(node.c()));
            case ADD -> logOfSum(node);
            default -> graph.apply(Op.LOG_ABS, node);
          };
      logs.put(node, log);
    }
    return log;
  }

  /** A share a / (a + b) can be too near 1 for a difference of two logarithms. */
  private Node logOfQuotient(Node above, Node below) {
    if (below.op != Op.ADD
        || below.sign == 0
        || !(above.same(below.a()) || above.same(below.b()))) {
      return graph.subtract(logAbs(above), logAbs(below));
    }
    Node other = above.same(below.a()) ? below.b() : below.a();
    return graph.negate(
        other.op == Op.INPUT
            ? graph.apply(Op.LOG_ABS_1P, graph.divide(other, above))
            : graph.apply(Op.SOFTPLUS, graph.subtract(logAbs(other), logAbs(above))));
  }

  /** Where a is tiny, exp(a) - 1 is a, whose logarithm is known long after a has underflowed. */
  private Node logOfExpm1(Node a) {
    Node plain = graph.apply(Op.LOG_ABS_EXPM1, a);
    if (!isExponential(a)) {
      return plain;
    }
    return graph.select(graph.apply(Op.LESS, logAbs(a), graph.constant(-40)), logAbs(a), plain);
  }

  private Node logOfSum(Node sum) {
    boolean swap = sum.b().isConstant() || (!sum.b().variesByPoint() && !sum.a().isConstant());
    Node base = swap ? sum.b() : sum.a();
    Node other = swap ? sum.a() : sum.b();
    if (!splits(sum)) {
      return base.is(1) || base.is(-1)
          ? graph.apply(Op.LOG_ABS_1P, graph.divide(other, base))
          : graph.apply(Op.LOG_ABS, sum);
    }
    Op rest = base.sign == other.sign ? Op.SOFTPLUS : Op.LOG_ABS_EXPM1;
    Node a = logAbs(base);
    Node b = logAbs(other);
    Node fromBase = graph.add(a, graph.apply(rest, graph.subtract(b, a)));
    if (!base.variesByPoint()) {
      return fromBase;
    }
    Node fromOther = graph.add(b, graph.apply(rest, graph.subtract(a, b)));
    return graph.select(graph.apply(Op.LESS, a, b), fromOther, fromBase);
  }

  private boolean splits(Node sum) {
    return sum.a().sign != 0 && sum.b().sign != 0 && isExponential(sum);
  }

  private Node sign(Node node) {
    if (node.sign != 0) {
      return graph.constant(node.sign);
    }
    Node sign = signs.get(node);
    if (sign == null) {
      sign =
          switch (node.op) {
            case NEGATE -> graph.negate(sign(node.a()));
            case MULTIPLY, DIVIDE -> graph.multiply(sign(node.a()), sign(node.b()));
            case EXPM1, LOG_ABS_EXPM1_SLOPE -> sign(node.a());
            case SELECT -> graph.select(node.a(), sign(node.b()), sign(node.c()));
            default ->
                graph.apply(Op.SIGN, node.op == Op.ADD && splits(node) ? balance(node) : node);
          };
      signs.put(node, sign);
    }
    return sign;
  }

  /** A node with the sign of a sum of two terms of opposite signs. */
  private Node balance(Node sum) {
    Node excess = graph.subtract(logAbs(sum.a()), logAbs(sum.b()));
    return sum.a().sign > 0 ? excess : graph.negate(excess);
  }
}
