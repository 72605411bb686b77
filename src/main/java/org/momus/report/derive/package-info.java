/** Writes derived recurrences and their proofs. */
@NullMarked
package org.momus.report.derive;

import org.jspecify.annotations.NullMarked;
