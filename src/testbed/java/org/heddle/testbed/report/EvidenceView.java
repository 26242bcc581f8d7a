package org.heddle.testbed.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.heddle.testbed.check.Evidence;
import org.heddle.testbed.check.Evidence.Sample;
import org.heddle.testbed.check.Evidence.Step;
import org.heddle.testbed.report.RunRecord.CheckRecord;

/**
 * One check's evidence, laid out for the page: a lane for each thread, and a bar for each outcome.
 */
record EvidenceView(
    String engine,
    String status,
    String headline,
    List<String> scenario,
    List<String> threads,
    List<Row> rows,
    List<Bar> bars,
    List<String> notes,
    String test) {
  /**
   * One step.
   *
   * @param before as many items as there are lanes to its left, and {@code after} to its right
   */
  record Row(
      List<String> before,
      List<String> after,
      String thread,
      String kind,
      boolean switched,
      String place,
      String source,
      String text) {}

  /**
   * @param percent the bar's length. The scale is logarithmic, since the outcome that matters is
   *     often rare.
   */
  record Bar(String outcome, String count, String percent, boolean forbidden, String meaning) {}

  static EvidenceView of(CheckRecord check) {
    Evidence evidence = check.evidence();
    List<String> threads =
        evidence.steps().stream()
            .map(Step::thread)
            .distinct()
            .sorted(
                Comparator.comparingInt(String::length).thenComparing(Comparator.naturalOrder()))
            .toList();
    List<Row> rows = new ArrayList<>();
    for (Step step : evidence.steps()) {
      int lane = threads.indexOf(step.thread());
      boolean switched =
          !rows.isEmpty() && !rows.get(rows.size() - 1).thread().equals(step.thread());
      rows.add(
          new Row(
              threads.subList(0, lane),
              threads.subList(lane + 1, threads.size()),
              step.thread(),
              step.kind().name().toLowerCase(Locale.ROOT),
              switched,
              EvidenceText.placeOf(step),
              step.source(),
              step.text()));
    }
    double longest =
        Math.log1p((double) evidence.samples().stream().mapToLong(Sample::count).max().orElse(0));
    List<Bar> bars = new ArrayList<>();
    for (Sample sample : evidence.samples()) {
      double percent =
          sample.count() <= 0 ? 0 : 100 * Math.log1p((double) sample.count()) / longest;
      bars.add(
          new Bar(
              sample.outcome(),
              String.format(Locale.ROOT, "%,d", sample.count()),
              String.format(Locale.ROOT, "%.1f", percent),
              sample.forbidden(),
              sample.meaning()));
    }
    return new EvidenceView(
        check.engine().toString(),
        check.verdict().toString(),
        check.headline(),
        evidence.scenario(),
        threads,
        rows,
        bars,
        evidence.notes(),
        Objects.requireNonNullElse(evidence.test(), ""));
  }

  boolean hasScenario() {
    return !scenario.isEmpty();
  }

  boolean hasRows() {
    return !rows.isEmpty();
  }

  boolean hasBars() {
    return !bars.isEmpty();
  }

  boolean hasNotes() {
    return !notes.isEmpty();
  }

  boolean isEmpty() {
    return !(hasScenario() || hasRows() || hasBars() || hasNotes());
  }
}
