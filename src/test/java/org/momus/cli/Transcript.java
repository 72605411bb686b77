package org.momus.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** One command of a page's {@code console} blocks, with the output shown under it. */
record Transcript(int line, String command, List<String> shown) {
  private static final String GAP = "...";

  static List<Transcript> allIn(List<String> page) {
    List<Transcript> found = new ArrayList<>();
    boolean inside = false;
    int indent = 0;
    for (int i = 0; i < page.size(); i++) {
      String line = page.get(i);
      if (line.strip().equals(inside ? "```" : "```console")) {
        inside = !inside;
        indent = line.indexOf('`');
      } else if (inside && line.startsWith("$ ", indent)) {
        int first = i + 1;
        String command = line.substring(indent + 2);
        while (command.endsWith("\\")) {
          command = command.substring(0, command.length() - 1) + page.get(++i);
        }
        found.add(new Transcript(first, command.strip(), new ArrayList<>()));
      } else if (inside) {
        found.get(found.size() - 1).shown().add(line.substring(Math.min(indent, line.length())));
      }
    }
    return found;
  }

  /** Whether the output is as shown, where "..." stands for any lines, or for any part of one. */
  boolean matches(String output) {
    List<String> lines = output.stripTrailing().lines().map(String::stripTrailing).toList();
    // reached[j]: the lines shown so far can account for the first j lines of the output.
    boolean[] reached = new boolean[lines.size() + 1];
    reached[0] = true;
    for (String expected : String.join("\n", shown).stripTrailing().lines().toList()) {
      boolean gap = expected.strip().equals(GAP);
      Pattern pattern =
          Pattern.compile(Pattern.quote(expected.stripTrailing()).replace(GAP, "\\E.*\\Q"));
      boolean[] next = new boolean[reached.length];
      for (int j = 0; j < next.length; j++) {
        next[j] =
            gap
                ? reached[j] || (j > 0 && next[j - 1])
                : j > 0 && reached[j - 1] && pattern.matcher(lines.get(j - 1)).matches();
      }
      reached = next;
    }
    return reached[lines.size()];
  }
}
