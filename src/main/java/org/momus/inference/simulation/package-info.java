/** Estimators run on simulated samples, and the Fisher information that bounds them. */
@NullMarked
package org.momus.inference.simulation;

import org.jspecify.annotations.NullMarked;
