/** A family with open parameters as a likelihood in unbounded coordinates without units. */
@NullMarked
package org.momus.inference.model;

import org.jspecify.annotations.NullMarked;
