package org.momus.cause;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.momus.scheme.Scheme;
import org.momus.scheme.Schemes;

/** The schemes that may have been meant where another is printed. */
final class SchemeSlips {
  private static final int FEW_SCHEMES = 40;
  private static final int LONGEST = 40;

  private SchemeSlips() {}

  /** Schemes of the same n and m: all if they are few, else those with two removals mixed up. */
  static List<Scheme> ofSameSize(Scheme printed) {
    if (printed.m() > LONGEST) {
      return List.of();
    }
    Set<Scheme> schemes = new LinkedHashSet<>();
    List<Integer> reversed = new ArrayList<>(printed.removals());
    Collections.reverse(reversed);
    schemes.add(Scheme.of(reversed));
    schemes.add(Scheme.rightCensored(printed.n(), printed.m()));
    for (int i = 1; i < printed.m(); i++) {
      List<Integer> swapped = new ArrayList<>(printed.removals());
      Collections.swap(swapped, i - 1, i);
      schemes.add(Scheme.of(swapped));
    }
    if (Schemes.count(printed.n(), printed.m()) <= FEW_SCHEMES) {
      schemes.addAll(Schemes.all(printed.n(), printed.m()));
    }
    schemes.remove(printed);
    return List.copyOf(schemes);
  }

  /** The schemes of n units and m failures that one changed, added or dropped removal gives. */
  static List<Scheme> fitting(Scheme printed, int n, int m) {
    Set<Scheme> schemes = new LinkedHashSet<>();
    int extra = m - printed.m();
    for (int i = 0; m >= 1 && m <= LONGEST && i < Math.max(m, printed.m()); i++) {
      List<Integer> removals = new ArrayList<>(printed.removals());
      if (extra == 0) {
        removals.set(i, removals.get(i) + n - printed.n());
      } else if (extra == 1) {
        removals.add(i, n - printed.n() - 1);
      } else if (extra == -1 && printed.n() - printed.removal(i + 1) - 1 == n) {
        removals.remove(i);
      }
      if (removals.size() == m && removals.stream().allMatch(removal -> removal >= 0)) {
        schemes.add(Scheme.of(removals));
      }
    }
    return List.copyOf(schemes);
  }
}
