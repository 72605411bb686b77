/** The Thomas-Wilson route: exact mixtures of ordinary order statistics. */
@NullMarked
package org.momus.moment.ranks;

import org.jspecify.annotations.NullMarked;
