package org.momus.quadrature;

import org.momus.number.Magnitude;

/** An indefinite integral on a grid: the inner part of an iterated integral. */
public final class Wave {
  /** The constant 1, from which every iterated integral starts. */
  public static final Wave ONE = new Wave(new Block[0], false);

  final Block[] blocks;
  final boolean backward;

  Wave(Block[] blocks, boolean backward) {
    this.blocks = blocks;
    this.backward = backward;
  }

  boolean isOne() {
    return blocks.length == 0;
  }

  Magnitude upper(int cell) {
    return isOne() ? Magnitude.powerOfTwo(0) : blocks[cell].upper();
  }
}
