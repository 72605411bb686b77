package org.momus.api.claim;

import java.util.List;

/**
 * The result of checking one claim file.
 *
 * @param file the file's name
 * @param source the file's {@code source}; may be empty
 * @param findings a finding for each claim that could be read, in the file's order
 * @param errors a message "file:line:column: cause" for each part that could not be read
 */
public record ClaimReport(
    String file, String source, List<ClaimFinding> findings, List<String> errors) {
  /** Copies the lists. */
  public ClaimReport {
    findings = List.copyOf(findings);
    errors = List.copyOf(errors);
  }
}
