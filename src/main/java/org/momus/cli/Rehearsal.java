package org.momus.cli;

import java.io.Writer;
import java.util.List;

/**
 * Runs a few small commands and discards their output. The launcher has the JVM record the classes
 * that this loads, so that later runs start from that cache.
 */
public final class Rehearsal {
  static final List<String> COMMANDS =
      List.of(
          "moments --dist hjorth(beta=2,delta=3,theta=4) --scheme 1,2,1 --order 1,3/2",
          "covariances --dist weibull(shape=2) --all-schemes --n 3 --format json",
          "blue --dist normal --scheme 1,0 --digits 6 --format csv");

  private Rehearsal() {}

  public static void main(String[] args) {
    Terminal.ofProcess().out().flush();
    for (String command : COMMANDS) {
      Main.run(command.split(" ", -1), Writer.nullWriter(), Writer.nullWriter());
    }
    System.exit(0);
  }
}
