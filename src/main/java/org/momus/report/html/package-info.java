/** The check's report as one self-contained HTML page. */
@NullMarked
package org.momus.report.html;

import org.jspecify.annotations.NullMarked;
