package org.momus.report;

import java.util.Locale;
import java.util.regex.Pattern;

/** Keeps a user's text as text: no markup, no spreadsheet formula, no terminal control code. */
public final class Escape {
  private static final Pattern SIGNED_NUMBER =
      Pattern.compile("[-+](\\d++\\.?+\\d*+|\\.\\d++)([eE][-+]?\\d++)?");
  private static final String GREEK = "αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΦΨΩ";
  private static final String GREEK_COMMANDS =
      "alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau"
          + " upsilon phi chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Phi Psi Omega";

  private Escape() {}

  /** The text on one line, with control and direction-changing characters made visible. */
  public static String line(String text) {
    return visible(text, false);
  }

  /** Like {@link #line}, but line feeds stay. */
  public static String lines(String text) {
    return visible(text.replace("\r\n", "\n"), true);
  }

  /** One CSV field. A leading apostrophe stops a spreadsheet from running it as a formula. */
  public static String csv(String text) {
    String field = line(text);
    String start = field.stripLeading();
    if (!start.isEmpty()
        && "=+-@".indexOf(start.charAt(0)) >= 0
        && !SIGNED_NUMBER.matcher(start).matches()) {
      field = "'" + field;
    }
    // Semicolons separate fields in many locales, and could start a formula mid-field.
    boolean quoted = field.indexOf(',') >= 0 || field.indexOf('"') >= 0 || field.indexOf(';') >= 0;
    return quoted ? '"' + field.replace("\"", "\"\"") + '"' : field;
  }

  /** Text for an HTML element or a quoted attribute. */
  public static String html(String text) {
    return lines(text)
        .replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;")
        .replace("'", "&#39;");
  }

  /** Text for a Markdown table cell, or for the inside of a line. */
  public static String markdown(String text) {
    String plain = line(text);
    StringBuilder escaped = new StringBuilder(plain.length());
    for (int i = 0; i < plain.length(); i++) {
      char c = plain.charAt(i);
      switch (c) {
        case '<' -> escaped.append("&lt;");
        case '>' -> escaped.append("&gt;");
        case '&' -> escaped.append("&amp;");
        case '\\', '`', '*', '[', ']', '|', '~', '$', '#' -> escaped.append('\\').append(c);
        case '_' -> escaped.append(insideWord(plain, i) ? "_" : "\\_");
        default -> escaped.append(c);
      }
    }
    return escaped.toString();
  }

  /** Text that starts a Markdown line, where it could also open a list, a rule or a code block. */
  public static String markdownParagraph(String text) {
    return markdown(text)
        .strip()
        .replaceFirst("^[-+=]", "\\\\$0")
        .replaceFirst("^(\\d++)([.)])(?= |$)", "$1\\\\$2");
  }

  /** Text for LaTeX's text mode, which any engine accepts with no package. */
  public static String latex(String text) {
    String plain = line(text);
    StringBuilder escaped = new StringBuilder(plain.length());
    for (int i = 0; i < plain.length(); ) {
      int c = plain.codePointAt(i);
      i += Character.charCount(c);
      switch (c) {
        case '&', '%', '$', '#', '_', '{', '}' -> escaped.append('\\').append((char) c);
        case '\\' -> escaped.append("\\textbackslash{}");
        case '^' -> escaped.append("\\textasciicircum{}");
        case '~' -> escaped.append("\\textasciitilde{}");
        case '<' -> escaped.append("\\textless{}");
        case '>' -> escaped.append("\\textgreater{}");
        case '|' -> escaped.append("\\textbar{}");
        // After a row's end or an \item, these would be read as the command's arguments.
        case '[', ']', '*' -> escaped.append('{').append((char) c).append('}');
        default -> escaped.append(c < 0x80 ? Character.toString(c) : latexSymbol(c));
      }
    }
    return escaped.toString();
  }

  private static String latexSymbol(int c) {
    int greek = GREEK.indexOf(c);
    if (greek >= 0) {
      return "$\\" + GREEK_COMMANDS.split(" ", -1)[greek] + "$";
    }
    return switch (c) {
      case '−' -> "$-$";
      case '≤' -> "$\\leq$";
      case '≥' -> "$\\geq$";
      case '≠' -> "$\\neq$";
      case '∞' -> "$\\infty$";
      case '–', '—', '‘', '’', '“', '”', '…' -> Character.toString(c);
      // pdfLaTeX stops at a character that it has no definition for.
      default -> c < 0x180 ? Character.toString(c) : codePoint(c);
    };
  }

  private static boolean insideWord(String text, int i) {
    return i > 0
        && i + 1 < text.length()
        && Character.isLetterOrDigit(text.charAt(i - 1))
        && Character.isLetterOrDigit(text.charAt(i + 1));
  }

  private static String visible(String text, boolean keepLineFeeds) {
    int first = 0;
    while (first < text.length() && !isControl(text.charAt(first))) {
      first++;
    }
    if (first == text.length()) {
      return text;
    }
    StringBuilder shown = new StringBuilder(text.length()).append(text, 0, first);
    for (int i = first; i < text.length(); i++) {
      char c = text.charAt(i);
      if (!isControl(c) || (c == '\n' && keepLineFeeds)) {
        shown.append(c);
      } else {
        shown.append(c == '\n' || c == '\r' || c == '\t' ? " " : codePoint(c));
      }
    }
    return shown.toString();
  }

  private static boolean isControl(char c) {
    return Character.isISOControl(c)
        || (c >= 0x2028 && c <= 0x202e)
        || (c >= 0x2066 && c <= 0x2069);
  }

  private static String codePoint(int c) {
    return String.format(Locale.ROOT, "(U+%04X)", c);
  }
}
