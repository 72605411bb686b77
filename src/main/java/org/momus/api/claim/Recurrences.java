package org.momus.api.claim;

import java.util.List;

/**
 * A distribution's differential equation and the recurrences that follow from it.
 *
 * @param distribution the distribution as a user would write it
 * @param domain the conditions on its open parameters
 * @param relations the differential equation, then the recurrences; empty if no equation is found
 * @param notes remarks for the reader; with no relations, the reason
 * @param claimFile the relations as the text of a claim file; empty if there are none
 */
public record Recurrences(
    String distribution,
    List<String> domain,
    List<Relation> relations,
    List<String> notes,
    String claimFile) {
  /** Copies the lists. */
  public Recurrences {
    domain = List.copyOf(domain);
    relations = List.copyOf(relations);
    notes = List.copyOf(notes);
  }

  /**
   * One relation, judged like any claim.
   *
   * @param title such as "Single moments, first failure"
   * @param finding its range, statement, verdict and proof
   */
  public record Relation(String title, ClaimFinding finding) {}

  /** Whether there are relations, and each is proved and confirmed numerically. */
  public boolean allProved() {
    return !relations.isEmpty()
        && relations.stream().allMatch(one -> one.finding().verdict() == ClaimVerdict.PROVED);
  }
}
