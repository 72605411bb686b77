/** Fits, simulated samples and studies in every output format. */
@NullMarked
package org.momus.report.inference;

import org.jspecify.annotations.NullMarked;
