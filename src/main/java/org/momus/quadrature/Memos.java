package org.momus.quadrature;

import java.util.concurrent.ConcurrentMap;
import java.util.function.Function;

/** Remembers pure results without holding a lock, so that one computation may need another. */
final class Memos {
  private Memos() {}

  static <K, V> V cached(ConcurrentMap<K, V> cache, K key, Function<K, V> compute) {
    V value = cache.get(key);
    if (value == null) {
      value = compute.apply(key);
      cache.put(key, value);
    }
    return value;
  }
}
