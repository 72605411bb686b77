/** Reference values and the catalogue of distributions. */
@NullMarked
package org.momus.api.value;

import org.jspecify.annotations.NullMarked;
