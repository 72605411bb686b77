package org.momus.api.inference;

import java.math.BigInteger;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.momus.api.Approximation;

/**
 * The best censoring schemes for n units and m failures.
 *
 * @param distribution the standard distribution, as a user would write it
 * @param n the units on test
 * @param m the failures observed
 * @param criterion what was made small
 * @param schemes the best first; empty where no scheme has a value, as a note says
 * @param typeTwo the value of Type-II censoring, (0, ..., 0, n - m); null where it has none
 * @param exhaustive whether every scheme was compared
 * @param examined how many were
 * @param total how many there are
 * @param notes warnings and remarks, a sentence each
 */
public record DesignResult(
    String distribution,
    int n,
    int m,
    DesignCriterion criterion,
    List<RankedScheme> schemes,
    @Nullable Approximation typeTwo,
    boolean exhaustive,
    int examined,
    BigInteger total,
    List<String> notes) {

  /** Copies the lists. */
  public DesignResult {
    schemes = List.copyOf(schemes);
    notes = List.copyOf(notes);
  }

  /** The same result with more notes. */
  public DesignResult withNotes(List<String> more) {
    return new DesignResult(
        distribution,
        n,
        m,
        criterion,
        schemes,
        typeTwo,
        exhaustive,
        examined,
        total,
        Stream.concat(notes.stream(), more.stream()).toList());
  }
}
