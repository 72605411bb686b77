/** The search for the smallest edit that makes a faulty claim hold. */
@NullMarked
package org.momus.claim.repair;

import org.jspecify.annotations.NullMarked;
