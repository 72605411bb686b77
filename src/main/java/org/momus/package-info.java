/** The public entry point, {@link org.momus.Momus}. */
@NullMarked
package org.momus;

import org.jspecify.annotations.NullMarked;
