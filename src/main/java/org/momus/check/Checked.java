package org.momus.check;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.function.Supplier;
import org.momus.api.check.Erratum;
import org.momus.api.check.TableResult;
import org.momus.api.claim.ClaimReport;

/** What came of one file. */
sealed interface Checked {
  /** A corrected copy, with what to tell the user about it. */
  record Copy(ByteBuffer content, List<String> remarks) {}

  record Table(TableResult table, List<Erratum> errata, Supplier<Copy> copy) implements Checked {}

  record Claims(ClaimReport report, Supplier<Copy> copy) implements Checked {}

  record Skipped(String note) implements Checked {}

  record Unusable(String message) implements Checked {}

  record Unfinished(String message) implements Checked {}
}
