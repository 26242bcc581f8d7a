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
import org.heddle.testbed.report.RunRecord.CheckRecord;
import org.heddle.testbed.report.RunRecord.EntryRecord;
import org.heddle.testbed.run.Result;
import org.heddle.testbed.run.Result.Finding;

/** Results as people read them. Nothing here depends on how long anything took. */
public final class ResultText {
  private static final int WORD_WIDTH = 13;

  private ResultText() {}

  /** A result as {@code check} shows it: with its evidence only if it is not as expected. */
  public static String brief(Result result) {
    return brief(EntryRecord.of(result));
  }

  /** The same, of a result that has been read back. */
  public static String brief(EntryRecord result) {
    Page page = new Page();
    page.line(Page.padded(result.word(), WORD_WIDTH), result.name());
    if (!result.remark().isEmpty()) {
      page.line("  ", result.remark());
    }
    for (CheckRecord check : result.checks()) {
      page.line(Page.padded("  " + check.engine(), WORD_WIDTH), check.headline());
      if (result.needsAttention() && check.verdict() != Verdict.Status.HOLDS) {
        new EvidenceText(page, "  ").write(check);
        page.blank();
      }
    }
    return page.toString();
  }

  /** Lines of any text, folded and made safe for a terminal. */
  public static String lines(String lead, List<String> lines) {
    Page page = new Page();
    lines.forEach(line -> page.line(lead, line));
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
      CheckRecord check = CheckRecord.of(finding);
      if (!isTwin) {
        new EvidenceText(page, "").write(check);
      }
      page.blank();
      page.line(finding.engine() + ": ", check.headline());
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
    return tally(results.stream().map(Result::word).toList());
  }

  /** The same, from each result's word. */
  public static String tally(List<String> words) {
    Map<String, Integer> counts = new LinkedHashMap<>();
    words.forEach(word -> counts.merge(word, 1, Integer::sum));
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
