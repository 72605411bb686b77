/** Requests and results of fitting and simulation. */
@NullMarked
package org.momus.api.inference;

import org.jspecify.annotations.NullMarked;
