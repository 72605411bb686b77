package org.momus.report.derive;

import java.util.ArrayList;
import java.util.List;
import org.momus.api.claim.Derivation;
import org.momus.report.Escape;

/** Claims and their proofs as lines of Markdown. Each part begins with a blank line. */
public final class ProofMarkdown {
  private ProofMarkdown() {}

  /** A section's heading, with the claim's range and statement. */
  public static List<String> claim(String title, String given, String states) {
    List<String> lines = new ArrayList<>(List.of("", "## " + Escape.markdown(title)));
    if (!given.isBlank()) {
      lines.addAll(List.of("", "For `" + given.strip() + "`:"));
    }
    code(states.strip().lines().toList(), lines);
    return lines;
  }

  public static List<String> proof(Derivation proof) {
    List<String> lines = new ArrayList<>();
    steps(proof.setting(), lines);
    for (Derivation.Case part : proof.cases()) {
      lines.addAll(
          List.of("", part.range().isEmpty() ? "### Proof" : "### Case `" + part.range() + "`"));
      steps(part.steps(), lines);
    }
    lines.addAll(List.of("", "### Side conditions", ""));
    proof.sideConditions().forEach(condition -> lines.add("- " + Escape.markdown(condition)));
    return lines;
  }

  private static void steps(List<Derivation.Step> steps, List<String> lines) {
    for (Derivation.Step step : steps) {
      lines.addAll(List.of("", Escape.markdownParagraph(step.text())));
      code(step.formulas(), lines);
    }
  }

  private static void code(List<String> formulas, List<String> lines) {
    if (!formulas.isEmpty()) {
      lines.addAll(List.of("", "```formula"));
      lines.addAll(formulas);
      lines.add("```");
    }
  }
}
