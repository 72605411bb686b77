package org.momus.cli;

/** What a run tells the calling script. */
enum ExitStatus {
  /** Nothing is wrong. */
  OK(0),
  /** Something checked is wrong, malformed, undefined, refuted or implausible. */
  WRONG(1),
  /** The input or the usage is unusable. */
  UNUSABLE(2),
  /** Nothing wrong was found, but something is undecided or a value could not be given. */
  UNDECIDED(3);

  private final int code;

  ExitStatus(int code) {
    this.code = code;
  }

  int code() {
    return code;
  }
}
