package org.momus.report.html;

import java.util.List;
import org.momus.report.Escape;

/** Builds a page. Text is escaped on the way in; only {@link #markup} takes tags as they are. */
final class Html {
  private final StringBuilder page = new StringBuilder();

  Html markup(String markup) {
    page.append(markup);
    return this;
  }

  Html text(String text) {
    return markup(Escape.html(text));
  }

  /** Opens an element; the attributes are names and values in turn. */
  Html open(String tag, String... attributes) {
    page.append('<').append(tag);
    for (int i = 0; i < attributes.length; i += 2) {
      page.append(' ').append(attributes[i]).append("=\"");
      page.append(Escape.html(attributes[i + 1])).append('"');
    }
    return markup(">");
  }

  Html close(String tag) {
    return markup("</" + tag + ">");
  }

  Html element(String tag, String text, String... attributes) {
    return open(tag, attributes).text(text).close(tag);
  }

  /** A word such as a verdict, in a box styled by that word. */
  Html badge(String word) {
    return element("span", word, "class", "badge " + word);
  }

  Html list(List<String> items) {
    if (!items.isEmpty()) {
      open("ul");
      items.forEach(item -> element("li", item));
      close("ul");
    }
    return this;
  }

  @Override
  public String toString() {
    return page.toString();
  }
}
