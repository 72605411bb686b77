/** Limits, budgets, threads and files: plumbing with no mathematics in it. */
@NullMarked
package org.momus.support;

import org.jspecify.annotations.NullMarked;
