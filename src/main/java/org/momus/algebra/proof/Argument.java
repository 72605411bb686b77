package org.momus.algebra.proof;

import java.util.List;
import org.momus.algebra.field.Fraction;

/**
 * A sum of integrals that is 0: it equals a combination of identities, integrand by integrand.
 *
 * @param uses the identities with their weights
 */
record Argument(List<Integral.Term> zero, List<Use> uses) {
  /** A multiple of an identity. */
  record Use(Fraction weight, Identity identity) {}
}
