package org.momus.report;

import java.io.PrintWriter;
import java.util.List;
import java.util.stream.Stream;
import org.momus.api.check.CheckReport;
import org.momus.api.check.Erratum;
import org.momus.api.check.TableResult;
import org.momus.api.claim.ClaimFinding;
import org.momus.api.claim.ClaimReport;
import org.momus.api.claim.ClaimVerdict;
import org.momus.api.claim.Repair;
import org.momus.support.Resources;

/** The findings in the bundled papers as one Markdown page, a section for each paper. */
final class PaperFindings {
  private static final String TRANSCRIBED =
      "Model-transcribed from machine-read text, errors kept.";

  private PaperFindings() {}

  static void write(CheckReport report, PrintWriter out) {
    out.append(Resources.text("report/findings-preface.md").orElseThrow()).append('\n');
    CheckWords.totals(report).forEach(total -> item(out, 0, total + "."));
    List<String> papers =
        Stream.concat(
                report.tables().stream().map(TableResult::file),
                report.claims().stream().map(ClaimReport::file))
            .map(PaperFindings::paper)
            .distinct()
            .toList();
    for (String paper : papers) {
      List<ClaimReport> claims =
          report.claims().stream().filter(c -> paper(c.file()).equals(paper)).toList();
      String authors = claims.isEmpty() ? "" : ": " + claims.get(0).source();
      out.append("\n## ").append(Escape.markdown(paper + authors)).append("\n\n");
      for (TableResult table : report.tables()) {
        if (paper(table.file()).equals(paper)) {
          table(out, table, report.errata(table));
        }
      }
      claims.forEach(file -> claims(out, file));
    }
  }

  /** Bundled files are named folder/paper/file. */
  private static String paper(String file) {
    return file.split("/", -1)[1];
  }

  private static void table(PrintWriter out, TableResult table, List<Erratum> errata) {
    String part = CheckWords.title(table).replaceFirst("^.*?, (?=Table|Section|Example)", "");
    lead(out, part, table.file(), CheckWords.tally(table));
    for (Erratum erratum : errata) {
      if (!erratum.kind().equals("last-digit")) {
        item(out, 1, erratum.summary());
      }
    }
    String note = table.header().getOrDefault("note", "").replace(TRANSCRIBED, "").strip();
    if (!note.isEmpty()) {
      item(out, 1, "On the transcription: " + note);
    }
  }

  private static void claims(PrintWriter out, ClaimReport file) {
    lead(out, "Equations and theorems", file.file(), CheckWords.tally(file));
    for (ClaimFinding claim : file.findings()) {
      if (claim.verdict().isFault()) {
        Repair repair = claim.repair();
        String remedy =
            repair == null
                ? CheckWords.sentence(claim.reason())
                : "It holds after this repair: " + repair.description() + ".";
        String notes = String.join(" ", claim.notes().stream().map(CheckWords::sentence).toList());
        item(
            out,
            1,
            claim.id()
                + " is "
                + claim.verdict().label()
                + " as transcribed. "
                + remedy
                + " "
                + notes);
      } else if (claim.verdict() == ClaimVerdict.UNDECIDED) {
        item(out, 1, claim.id() + " is undecided: " + claim.reason() + ".");
      }
    }
    List<String> warned =
        file.findings().stream()
            .filter(claim -> !claim.verdict().isFault() && !claim.warnings().isEmpty())
            .map(ClaimFinding::id)
            .toList();
    if (!warned.isEmpty()) {
      item(
          out,
          1,
          "With a warning, such as a stated range that is too wide: "
              + String.join(", ", warned)
              + ".");
    }
  }

  private static void lead(PrintWriter out, String title, String file, String tally) {
    out.append("- [" + Escape.markdown(title) + "](../" + file + "), " + tally + ".\n");
  }

  private static void item(PrintWriter out, int depth, String text) {
    out.append("  ".repeat(depth)).append("- ").append(Escape.markdownParagraph(text)).append('\n');
  }
}
