package org.momus.inference.compile;

import org.jspecify.annotations.Nullable;

/** One value in a {@link Graph}. A graph never holds two nodes with the same meaning and shape. */
public final class Node {
  /** The inputs that vary from point to point. */
  static final long POINT_INPUTS = 0b11;

  final int id;
  final Op op;
  final Node[] arguments;
  final double value;
  final @Nullable BlackBox box;

  /** A bit for each input that the value depends on. */
  final long inputs;

  /** 1 if never negative, -1 if never positive, 0 if not known. */
  final int sign;

  Node(int id, Op op, Node[] arguments, double value, @Nullable BlackBox box, int sign) {
    this.id = id;
    this.op = op;
    this.arguments = arguments;
    this.value = value;
    this.box = box;
    this.sign = sign;
    long used = op == Op.INPUT ? 1L << (int) value : 0;
    for (Node argument : arguments) {
      used |= argument.inputs;
    }
    inputs = used;
  }

  Node a() {
    return arguments[0];
  }

  Node b() {
    return arguments[1];
  }

  Node c() {
    return arguments[2];
  }

  boolean same(Node other) {
    return id == other.id;
  }

  public boolean isConstant() {
    return op == Op.CONSTANT;
  }

  public boolean is(double constant) {
    return op == Op.CONSTANT && value == constant;
  }

  boolean variesByPoint() {
    return (inputs & POINT_INPUTS) != 0;
  }

  boolean variesByCoordinate() {
    return inputs >>> Graph.FIRST_COORDINATE != 0;
  }
}
