/** Estimates with their errors and intervals, to the digits that can be vouched for. */
@NullMarked
package org.momus.inference.fit;

import org.jspecify.annotations.NullMarked;
