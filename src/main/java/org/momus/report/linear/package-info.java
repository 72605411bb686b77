/** The output of estimate and design. */
@NullMarked
package org.momus.report.linear;

import org.jspecify.annotations.NullMarked;
