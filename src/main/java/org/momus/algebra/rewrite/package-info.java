/** Recurrence relations oriented as Symja rewrite rules. */
@NullMarked
package org.momus.algebra.rewrite;

import org.jspecify.annotations.NullMarked;
