package org.momus.algebra.proof;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.momus.claim.trial.Evidence;
import org.momus.claim.trial.Lab;
import org.momus.claim.trial.Plan;
import org.momus.claim.trial.Trial;
import org.momus.statement.Claim;
import org.momus.statement.ClaimFile;
import org.momus.statement.ClaimFiles;
import org.momus.support.Resources;

/** The prover's own test claims, and the numerical test as its independent judge. */
final class Samples {
  private Samples() {}

  static List<Claim> truths() {
    return read("algebra/true.toml");
  }

  static List<Claim> traps() {
    return read("algebra/false.toml");
  }

  private static List<Claim> read(String path) {
    ClaimFile file = ClaimFiles.read(path, Resources.text(path).orElseThrow());
    assertThat(file.errors()).isEmpty();
    return file.claims();
  }

  static Evidence numerically(Claim claim, Lab lab) {
    return Trial.run(claim, lab, new Plan(claim, lab, 1));
  }
}
