package org.momus.api.claim;

import java.util.List;

/**
 * A small change that makes a faulty claim hold.
 *
 * @param states the complete repaired {@code states} text, in the user's own layout
 * @param edits the changes that lead to it, in order of position and never overlapping
 * @param description the change in words, such as "write m for r"
 * @param cases the number of cases, none used in the search, on which the repaired claim holds
 */
public record Repair(String states, List<Edit> edits, String description, int cases) {
  /** Copies the edits. */
  public Repair {
    edits = List.copyOf(edits);
  }

  /**
   * One replacement in {@link ClaimFinding#states()}.
   *
   * @param start the index of the first character replaced
   * @param end the index after the last one; equal to {@code start} for an insertion
   * @param replacement the new text; empty for a deletion
   */
  public record Edit(int start, int end, String replacement) {}
}
