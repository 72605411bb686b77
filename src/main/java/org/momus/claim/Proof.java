package org.momus.claim;

import org.jspecify.annotations.Nullable;
import org.momus.api.claim.Derivation;

/** A derivation, or else what stood in its way. */
record Proof(@Nullable Derivation derivation, String obstacle) {}
