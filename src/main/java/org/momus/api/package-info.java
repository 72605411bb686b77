/** Public types that every part of Momus shares. */
@NullMarked
package org.momus.api;

import org.jspecify.annotations.NullMarked;
