/** Families and distributions as formulas, and the catalogue. */
@NullMarked
package org.momus.distribution;

import org.jspecify.annotations.NullMarked;
