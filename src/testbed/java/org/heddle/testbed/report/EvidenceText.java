package org.heddle.testbed.report;

import java.util.List;
import java.util.Locale;
import org.heddle.testbed.check.Engine;
import org.heddle.testbed.check.Evidence;
import org.heddle.testbed.check.Evidence.Sample;
import org.heddle.testbed.check.Evidence.Step;
import org.heddle.testbed.report.RunRecord.CheckRecord;

/** Writes out a verdict's scenario, interleaving, samples and notes. */
final class EvidenceText {
  private static final int SOURCE_WIDTH = 44;

  private final Page page;
  private final String indent;

  EvidenceText(Page page, String indent) {
    this.page = page;
    this.indent = indent;
  }

  void write(CheckRecord check) {
    Evidence evidence = check.evidence();
    List<String> scenario = evidence.scenario();
    if (!scenario.isEmpty()) {
      page.blank();
      page.line(indent + "Scenario: ", scenario.get(0));
      scenario.stream()
          .skip(1)
          .forEach(line -> page.line(indent + "  " + line.substring(0, 8), line.substring(8)));
    }
    if (!evidence.steps().isEmpty()) {
      page.blank();
      page.line(indent, "Interleaving:");
      writeSteps(evidence.steps());
    }
    if (!evidence.samples().isEmpty()) {
      page.blank();
      page.line(indent, "Outcomes:");
      writeSamples(evidence.samples());
    }
    if (!evidence.notes().isEmpty()) {
      page.blank();
      for (String note : evidence.notes()) {
        if (check.engine() == Engine.LINCHECK) {
          page.verbatim(indent + "  " + note); // Folding would break its tables.
        } else {
          page.line(indent + "  ", note);
        }
      }
    }
    String test = evidence.test();
    if (test != null) {
      page.blank();
      page.line(indent, "JUnit test:");
      test.lines().forEach(line -> page.verbatim(indent + "  " + line));
    }
  }

  /** A row for each step: thread, place, source line, and what happened there. */
  private void writeSteps(List<Step> steps) {
    int placeWidth = steps.stream().mapToInt(step -> placeOf(step).length()).max().orElse(0);
    int threadWidth = steps.stream().mapToInt(step -> step.thread().length()).max().orElse(0);
    Step previous = null;
    for (Step step : steps) {
      if (previous != null && !step.thread().equals(previous.thread())) {
        page.blank();
      }
      String thread = indent + "  " + Page.padded(step.thread(), threadWidth) + " ";
      if (step.kind() == Step.Kind.ACCESS) {
        boolean sameLine =
            previous != null
                && step.thread().equals(previous.thread())
                && placeOf(step).equals(placeOf(previous));
        String place = Page.padded(sameLine ? "" : placeOf(step), placeWidth);
        String lead = thread + "  " + place + "  ";
        String source = sameLine ? "" : step.source().replaceFirst("\\s+//.*", "");
        int sourceWidth = Math.min(SOURCE_WIDTH, (Page.WIDTH - lead.length()) / 2);
        if (source.length() > sourceWidth) {
          page.line(lead, source);
          page.line(Page.padded(thread, lead.length() + sourceWidth) + " | ", step.text());
        } else {
          page.line(lead + Page.padded(source, sourceWidth) + " | ", step.text());
        }
      } else {
        page.line(thread, (step.kind() == Step.Kind.CALL ? "calls " : "") + step.text());
      }
      previous = step;
    }
  }

  private void writeSamples(List<Sample> samples) {
    int width = samples.stream().mapToInt(sample -> sample.outcome().length()).max().orElse(0);
    for (Sample sample : samples) {
      String count =
          String.format(
              Locale.ROOT,
              "%,14d  %-9s  ",
              sample.count(),
              sample.forbidden() ? "FORBIDDEN" : "allowed");
      page.line(indent + "  " + Page.padded(sample.outcome(), width) + count, sample.meaning());
    }
  }

  static String placeOf(Step step) {
    return step.file().isEmpty()
        ? ""
        : step.file().substring(step.file().lastIndexOf('/') + 1) + ":" + step.line();
  }
}
