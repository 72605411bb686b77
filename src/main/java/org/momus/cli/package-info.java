/** The command line: thin callers of {@link org.momus.Momus}. */
@NullMarked
package org.momus.cli;

import org.jspecify.annotations.NullMarked;
