/** Sampling, maximum likelihood and estimator studies. */
@NullMarked
package org.momus.inference;

import org.jspecify.annotations.NullMarked;
