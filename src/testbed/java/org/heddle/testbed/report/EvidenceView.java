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
  /** One step, with a cell for each lane. */
  record Row(List<Cell> cells, boolean switched) {}

  /**
   * One lane of one row. It has a thread only if the step is in it.
   *
   * @param arrows the parts of arrows that pass through it, as classes of the style sheet
   */
  record Cell(
      String thread, String kind, String place, String source, String text, List<String> arrows) {
    boolean isStep() {
      return !thread.isEmpty();
    }
  }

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
    List<Row> rows = rowsOf(evidence.steps(), threads);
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

  private static List<Row> rowsOf(List<Step> steps, List<String> threads) {
    List<Row> rows = new ArrayList<>();
    for (Step step : steps) {
      List<Cell> cells = new ArrayList<>();
      for (String thread : threads) {
        cells.add(
            thread.equals(step.thread())
                ? new Cell(
                    thread,
                    step.kind().name().toLowerCase(Locale.ROOT),
                    EvidenceText.placeOf(step),
                    step.source(),
                    step.text(),
                    new ArrayList<>())
                : new Cell("", "", "", "", "", new ArrayList<>()));
      }
      rows.add(
          new Row(
              cells,
              !rows.isEmpty() && !steps.get(rows.size() - 1).thread().equals(step.thread())));
    }
    for (int read = 0; read < steps.size(); read++) {
      Integer write = steps.get(read).missed();
      if (write != null && write >= 0 && write < steps.size() && write != read) {
        drawArrow(
            rows,
            read,
            threads.indexOf(steps.get(read).thread()),
            write,
            threads.indexOf(steps.get(write).thread()));
      }
    }
    return rows;
  }

  /** From a stale read to the write that it has missed: along the read's lane, and then across. */
  private static void drawArrow(List<Row> rows, int fromRow, int fromLane, int toRow, int toLane) {
    int top = Math.min(fromRow, toRow);
    int bottom = Math.max(fromRow, toRow);
    for (int row = top; row <= bottom; row++) {
      rows.get(row)
          .cells()
          .get(fromLane)
          .arrows()
          .add(row == top ? "down" : row == bottom ? "up" : "up down");
    }
    rows.get(fromRow).cells().get(fromLane).arrows().add("tail");
    List<Cell> across = rows.get(toRow).cells();
    boolean isLeftward = toLane < fromLane;
    for (int lane = Math.min(fromLane, toLane + 1); lane < Math.max(fromLane, toLane); lane++) {
      across.get(lane).arrows().add("across");
    }
    across.get(toLane).arrows().add(isLeftward ? "head leftward" : "head rightward");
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
