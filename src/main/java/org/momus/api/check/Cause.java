package org.momus.api.check;

/**
 * How a printed value came to differ from its reference.
 *
 * @param kind a short fixed name, such as {@code swapped-digits}
 * @param explanation what happened to this value, in a sentence
 */
public record Cause(String kind, String explanation) {}
