package org.momus.table;

import org.momus.distribution.Distribution;
import org.momus.reference.Query;
import org.momus.scheme.Scheme;

/** What a printed value claims to be. */
public record Question(Distribution distribution, Scheme scheme, Query query) {}
