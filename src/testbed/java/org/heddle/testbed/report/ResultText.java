package org.heddle.testbed.report;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.heddle.testbed.catalogue.Entry;
import org.heddle.testbed.catalogue.Lesson;
import org.heddle.testbed.catalogue.Race;
import org.heddle.testbed.check.Verdict;
import org.heddle.testbed.overlay.Sources;
import org.heddle.testbed.run.Result;
import org.heddle.testbed.run.Result.Finding;

/** Results as people read them. Nothing here depends on how long anything took. */
public final class ResultText {
  private static final int WORD_WIDTH = 13;

  private ResultText() {}

  /** A result as {@code check} shows it: with its evidence only if it is not as expected. */
  public static String brief(Result result) {
    Page page = new Page();
    page.line(Page.padded(result.word(), WORD_WIDTH), result.entry().name());
    if (!result.remark().isEmpty()) {
      page.line("  ", result.remark());
    }
    for (Finding finding : result.findings()) {
      Verdict verdict = finding.verdict();
      page.line(Page.padded("  " + finding.engine(), WORD_WIDTH), headline(finding));
      if (!result.passes() && verdict.status() != Verdict.Status.HOLDS) {
        new EvidenceText(page, "  ").write(verdict.evidence());
        page.blank();
      }
    }
    return page.toString();
  }

  /** A result as {@code reproduce} shows it: the story, the fault and all the evidence. */
  public static String full(Result result) {
    Page page = new Page();
    Entry entry = result.entry();
    page.line(entry.name() + " (" + entry.kind() + ")");
    page.blank();
    page.line(entry.statement());
    if (entry instanceof Race race) {
      page.blank();
      page.line("Breaks: ", race.breaks().name() + ": " + race.breaks().statement());
      page.line("Origin: ", race.origin());
      page.blank();
      page.line("Patch:");
      race.diffLines().forEach(line -> page.line("  ", line));
    } else if (entry instanceof Lesson lesson) {
      page.blank();
      page.line("Program:");
      sourceOf(lesson.program()).forEach(line -> page.line("  ", line));
    }
    for (Finding finding : result.findings()) {
      boolean isTwin =
          entry instanceof Lesson && finding.verdict().status() == Verdict.Status.HOLDS;
      if (!isTwin) {
        new EvidenceText(page, "").write(finding.verdict().evidence());
      }
      page.blank();
      page.line(finding.engine() + ": ", headline(finding));
    }
    page.blank();
    page.line(
        entry.name()
            + ": "
            + result.word()
            + (result.remark().isEmpty() ? "" : ": " + result.remark()));
    return page.toString();
  }

  /** One line that counts the results by their outcome. */
  public static String summary(List<Result> results) {
    Map<String, Integer> counts = new LinkedHashMap<>();
    results.forEach(result -> counts.merge(result.word(), 1, Integer::sum));
    return counts.entrySet().stream()
        .map(
            count ->
                count.getValue()
                    + " "
                    + (count.getKey().equals("holds") && count.getValue() > 1
                        ? "hold"
                        : count.getKey()))
        .collect(Collectors.joining(", "));
  }

  private static String headline(Finding finding) {
    Verdict verdict = finding.verdict();
    String label = finding.label().isEmpty() ? "" : finding.label() + ": ";
    String kind = verdict.failure() == null ? "" : " (" + verdict.failure() + ")";
    return label + verdict.status() + kind + ": " + verdict.summary();
  }

  /** The file that declares the class, from its first comment on. */
  private static List<String> sourceOf(Class<?> program) {
    return Sources.UNPATCHED
        .readJava(program.getNestHost().getName().replace('.', '/') + ".java")
        .orElse("")
        .lines()
        .dropWhile(line -> line.isBlank() || line.matches("(package|import) .*"))
        .toList();
  }
}
