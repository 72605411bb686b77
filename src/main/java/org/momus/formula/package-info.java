/** Formulas: their tree, parser, printer, derivative and value. */
@NullMarked
package org.momus.formula;

import org.jspecify.annotations.NullMarked;
