package org.momus.claim.trial;

import java.util.LinkedHashMap;
import java.util.Map;
import org.momus.distribution.Distribution;
import org.momus.distribution.Family;
import org.momus.number.Rational;
import org.momus.statement.Case;

/**
 * The distributions in use, kept so that the claims of a file share their integrals. One thread.
 */
public final class Lab {
  private static final int KEPT = 64;

  private record Key(String family, Map<String, Rational> parameters) {}

  private final Map<Key, Specimen> specimens = new LinkedHashMap<>(KEPT, 0.75f, true);

  /** The member of a family at the parameters of a case. */
  public Specimen specimen(Family family, Case values) {
    Map<String, Rational> parameters = new LinkedHashMap<>(values.values());
    parameters.keySet().retainAll(family.open());
    Key key = new Key(family.toString(), parameters);
    Specimen specimen = specimens.get(key);
    if (specimen == null) {
      Distribution distribution = family.bind(parameters);
      specimen = new Specimen(distribution);
      specimens.put(key, specimen);
      if (specimens.size() > KEPT) {
        specimens.remove(specimens.keySet().iterator().next());
      }
    }
    return specimen;
  }
}
