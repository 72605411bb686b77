/** The best censoring schemes for a criterion. */
@NullMarked
package org.momus.linear.design;

import org.jspecify.annotations.NullMarked;
