package org.momus.api;

/** Hears how far long work has come. It may be called from several threads. */
@FunctionalInterface
public interface Progress {
  /** Ignores all progress. */
  Progress NONE = (task, done, total) -> {};

  /** Reports that {@code done} of the {@code total} steps of a task are finished. */
  void report(String task, long done, long total);
}
