/** Finds the maximum of a likelihood in doubles, or what it tends to where there is none. */
@NullMarked
package org.momus.inference.search;

import org.jspecify.annotations.NullMarked;
