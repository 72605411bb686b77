package org.momus.report;

/** Emphasis for text output. Colour only ever repeats what the words say. */
public enum Style {
  PLAIN,
  COLOUR;

  public String strong(String text) {
    return paint("1", text);
  }

  public String faint(String text) {
    return paint("2", text);
  }

  public String bad(String text) {
    return paint("1;31", text);
  }

  public String doubtful(String text) {
    return paint("33", text);
  }

  public String good(String text) {
    return paint("32", text);
  }

  private String paint(String code, String text) {
    return this == PLAIN ? text : "\033[" + code + "m" + text + "\033[0m";
  }
}
