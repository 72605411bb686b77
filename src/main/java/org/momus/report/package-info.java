/** Writes results as text, JSON, CSV, LaTeX and Markdown. */
@NullMarked
package org.momus.report;

import org.jspecify.annotations.NullMarked;
