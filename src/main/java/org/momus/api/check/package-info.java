/** What checking a printed table finds. */
@NullMarked
package org.momus.api.check;

import org.jspecify.annotations.NullMarked;
