/** Formulas compiled to fast double-precision code that neither overflows nor cancels. */
@NullMarked
package org.momus.inference.compile;

import org.jspecify.annotations.NullMarked;
