/** What Momus reports about theorems: verdicts, counterexamples, repairs and derivations. */
@NullMarked
package org.momus.api.claim;

import org.jspecify.annotations.NullMarked;
