package org.momus.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The exponential's means for n = 3 are 1/3, 5/6 and 11/6. */
class CheckCommandTest {
  private static final String HEADER = "# distribution: exponential\n# quantity: mean\nn,1,2,3\n";
  private static final String RIGHT = HEADER + "3,0.333333,0.833333,1.833333\n";
  private static final String WRONG = HEADER + "3,0.333333,0.383333,1.833333\n";
  private static final String FALSE_CLAIM =
      """
      distribution = "exponential(eta=0)"
      [[claim]]
      id = "least"
      given = "n >= 1"
      states = "os(1, n, 1) == theta/(n+1)"
      """;

  @TempDir Path folder;

  @Test
  void textLeadsWithTheSummaryAndListsOnlyWhatIsWrong() throws IOException {
    String file = write("t.csv", WRONG);
    Run run = Run.of("check", file);
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.out())
        .startsWith(file + ": 3 values: 2 correct, 1 wrong\n")
        .contains(file + ":4:3: wrong: printed 0.383333, reference 0.833333")
        .contains("two digits swapped")
        .doesNotContain("1.833333");
    assertThat(Run.of("check", file, "--explain").out())
        .contains(":4:4: correct: printed 1.833333");
  }

  @Test
  void jsonHasAFindingForEveryValue() throws IOException {
    List<Map<String, Object>> findings =
        Run.of("check", write("t.csv", WRONG), "--format", "json").objects("findings");
    assertThat(findings)
        .extracting(cell -> cell.get("verdict"))
        .containsExactly("correct", "wrong", "correct");
    assertThat(findings.get(0))
        .containsEntry("kind", "cell")
        .containsEntry("printed", "0.333333")
        .containsEntry("cause", null);
    assertThat(findings.get(1).get("cause")).asString().startsWith("swapped-digits");
  }

  @Test
  void aLastDigitAloneIsNoFailure() throws IOException {
    assertThat(Run.of("check", write("t.csv", RIGHT.replace("0.333333", "0.333334"))).status())
        .isZero();
  }

  @Test
  void whatACheckLeavesInTheFolderDoesNotSpoilTheNext() throws IOException {
    write("t.csv", WRONG);
    String copies = folder.resolve("corrected").toString();
    for (String name : List.of("latex.tex", "csv.csv", "markdown.md", "text.txt")) {
      String format = name.substring(0, name.indexOf('.'));
      Run run = Run.of("check", folder.toString(), "--fix", copies, "--format", format);
      assertThat(run.status()).as(run.err()).isEqualTo(1);
      write(name, run.out());
    }
    assertThat(Run.of("check", folder.toString()).status()).isEqualTo(1);
    assertThat(Run.of("check", copies).out()).contains("3 values: 3 correct");
  }

  @Test
  void aBrokenFileDoesNotStopTheOthers() throws IOException {
    write("a.csv", RIGHT.replace("exponential", "exponental"));
    write("deep/b.csv", RIGHT);
    write("README.md", "# Tables\n\nThese come from a paper.\n");
    write("pyproject.toml", "[project]\nname = \"x\"\n");
    Run run = Run.of("check", folder.toString());
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.out()).contains("b.csv: 3 values: 3 correct");
    assertThat(run.err())
        .contains(
            "a.csv",
            "did you mean",
            "README.md: it holds no table",
            "pyproject.toml: it holds no claim");
  }

  @Test
  void proseInAFolderIsSkippedButABrokenTableIsNot() throws IOException {
    write("t.csv", RIGHT);
    Files.copy(Path.of("proofs/hjorth/derivations.md"), folder.resolve("derivations.md"));
    Run run = Run.of("check", folder.toString());
    assertThat(run.err()).contains("skipped", "derivations.md");
    assertThat(run.status()).isZero();
    write("bare.txt", "n r value\n3 1 0.3333\n3 2 0.8333\n");
    assertThat(Run.of("check", folder.toString()).status()).isEqualTo(2);
  }

  @Test
  void nothingToCheckIsUnusable() throws IOException {
    assertThat(Run.of("check", folder.toString()).status()).isEqualTo(2);
    write("table.csv", RIGHT);
    assertThat(Run.of("check", folder.resolve("tabel.csv").toString()).err())
        .contains("did you mean 'table.csv'");
  }

  @Test
  void flagsStandInForHeaderLines() throws IOException {
    String file = write("t.txt", "r value\n1 0.6667\n2 1.6667\n");
    Run run =
        Run.of(
            "check",
            file,
            "--dist",
            "exponential",
            "--theta",
            "2",
            "--quantity",
            "mean",
            "--n",
            "3");
    assertThat(run.out()).contains("2 values: 2 correct");
    assertThat(run.status()).isZero();
  }

  @Test
  void correctedCopiesPassAndInputsStay() throws IOException {
    String table = write("in/a/t.csv", WRONG);
    write("in/b/t.csv", RIGHT);
    write("in/c.toml", FALSE_CLAIM);
    Path fixed = folder.resolve("fixed");
    Run run = Run.of("check", folder.resolve("in").toString(), "--fix", fixed.toString());
    assertThat(run.out())
        .contains("Counterexample", "- os(1, n, 1) == theta/(n+1)", "+ os(1, n, 1) ==");
    assertThat(fixed.resolve("a/t.csv")).hasContent(RIGHT);
    assertThat(Run.of("check", fixed.toString()).status()).isZero();

    assertThat(Run.of("check", table, "--fix", folder.resolve("in/a").toString()).status())
        .isEqualTo(2);
    assertThat(Run.of("check", table, "--report", table).err()).contains("it is an input");
    assertThat(Path.of(table)).hasContent(WRONG);
  }

  @Test
  void aMisprintedSchemeIsMendedWhereTheValuesSettleIt() throws IOException {
    // With 5, 4 and 3 units at risk the means are 1/5, 9/20 and 47/60.
    String right =
        HEADER.replace("n,1", "n,m,scheme,1") + "5,3,\"(0, 0, 2)\",0.200000,0.450000,0.783333\n";
    Path fixed = folder.resolve("fixed");
    Run.of("check", write("t.csv", right.replace("0, 2)", "0, 1)")), "--fix", fixed.toString());
    assertThat(fixed.resolve("t.csv")).hasContent(right);
  }

  @Test
  void copiesOfFilesWithOneNameDoNotCollide() throws IOException {
    Path fixed = folder.resolve("fixed");
    Run.of("check", write("a/t.csv", WRONG), write("b/t.csv", WRONG), "--fix", fixed.toString());
    assertThat(List.of(fixed.resolve("a/t.csv"), fixed.resolve("b/t.csv"))).allMatch(Files::exists);
  }

  @Test
  void textFromAFileStaysText() throws IOException {
    String file =
        write("t.csv", "# source: <b>50%</b> \\input{x}\n" + RIGHT.replace("0.833333", "=A1+1"));
    Path page = folder.resolve("report.html");
    assertThat(Run.of("check", file, "--format", "latex", "--report", page.toString()).out())
        .contains("50\\%")
        .doesNotContain("\\input");
    assertThat(Files.readString(page)).contains("&lt;b&gt;50%").doesNotContain("<b>50%");
    assertThat(Run.of("check", file, "--format", "markdown").out()).doesNotContain("<b>");
    assertThat(Run.of("check", file, "--format", "csv").out()).contains(",'=A1+1,");
  }

  @Test
  void regeneratedTablesAreCheckedOnlyWhenNamed() throws IOException {
    write("t.csv", WRONG);
    assertThat(Run.of("regenerate", folder.toString(), "--digits", "40").status()).isZero();
    assertThat(Files.readString(folder.resolve("regenerated/t.csv")))
        .contains(",0.8" + "3".repeat(39) + "\n");
    assertThat(Run.of("check", folder.toString(), "--format", "json").objects("findings"))
        .hasSize(3);
    assertThat(Run.of("check", folder.resolve("regenerated").toString()).out())
        .contains("3 values: 3 correct");
  }

  private String write(String name, String text) throws IOException {
    Path file = folder.resolve(name);
    Files.createDirectories(file.getParent());
    return Files.writeString(file, text).toString();
  }
}
