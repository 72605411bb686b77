/** The two-parameter exponential, whose estimators and their errors are known exactly. */
@NullMarked
package org.momus.inference.exponential;

import org.jspecify.annotations.NullMarked;
