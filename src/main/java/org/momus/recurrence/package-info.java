/** The recurrence route: rewrite rules applied down to start values. */
@NullMarked
package org.momus.recurrence;

import org.jspecify.annotations.NullMarked;
