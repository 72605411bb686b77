package org.momus.api.claim;

import java.util.ArrayList;
import java.util.List;

/**
 * A proof, written for a reader to check. Formulas are in the syntax of claim files.
 *
 * @param setting what all cases share: the distribution, its differential equation, the notation
 * @param cases the cases, which together cover the claim's range
 * @param sideConditions what the proof takes as given, one sentence each
 */
public record Derivation(List<Step> setting, List<Case> cases, List<String> sideConditions) {
  /** Copies the lists. */
  public Derivation {
    setting = List.copyOf(setting);
    cases = List.copyOf(cases);
    sideConditions = List.copyOf(sideConditions);
  }

  /**
   * One part of the claim's range.
   *
   * @param range its conditions, such as "s == r + 1"; empty if it is the whole range
   * @param steps the argument
   */
  public record Case(String range, List<Step> steps) {
    /** Copies the steps. */
    public Case {
      steps = List.copyOf(steps);
    }

    /** A heading such as "Case s == r + 1". */
    public String title() {
      return range.isEmpty() ? "All cases" : "Case " + range;
    }
  }

  /**
   * A sentence and the formulas that it introduces.
   *
   * @param text the sentence
   * @param formulas one line each, to be set in a fixed-width font; may be empty
   */
  public record Step(String text, List<String> formulas) {
    /** Copies the formulas. */
    public Step {
      formulas = List.copyOf(formulas);
    }
  }

  /** The whole proof as indented plain text. */
  public List<String> lines() {
    List<String> lines = new ArrayList<>();
    write(setting, "", lines);
    for (Case part : cases) {
      lines.add(part.title() + ":");
      write(part.steps(), "  ", lines);
    }
    lines.add("Side conditions:");
    sideConditions.forEach(condition -> lines.add("  " + condition));
    return List.copyOf(lines);
  }

  private static void write(List<Step> steps, String indent, List<String> lines) {
    for (Step step : steps) {
      lines.add(indent + step.text());
      step.formulas().forEach(formula -> lines.add(indent + "    " + formula));
    }
  }
}
