package org.heddle.bench;

import java.util.List;
import java.util.Locale;

/** The ratios as an SVG dot plot on a logarithmic axis, each with its quartiles. */
final class RatioChart {
  private static final int LABELS = 360;
  private static final int PLOT = 480;
  private static final int TOP = 74;
  private static final int ROW = 15;

  /** The axis reaches from the inverse of this to this. A ratio beyond it sits at the edge. */
  private static final double REACH = 4;

  private static final String DOT = "<circle cx='%.1f' cy='%.1f' r='3.5' fill='#0b5cc4'/>";
  private static final String CROSS =
      "<path d='M%.1f %.1fm-3-3l6 6m0-6l-6 6' stroke='#b85c00' stroke-width='1.3'/>";

  private final StringBuilder svg = new StringBuilder();

  private RatioChart() {}

  static String of(List<Ratio> ratios, double floor) {
    RatioChart chart = new RatioChart();
    int bottom = TOP + ROW * ratios.size();
    chart.add(
        "<svg xmlns='http://www.w3.org/2000/svg' width='%d' height='%d' font-family='sans-serif' font-size='11'>",
        LABELS + PLOT + 30, bottom + 10);
    chart.add("<rect width='100%%' height='100%%' fill='white'/>");
    chart.heading(ratios);
    for (int row = 0; row < ratios.size(); row++) {
      chart.label(ratios.get(row).experiment(), row);
    }
    for (double tick : List.of(1 / REACH, 0.5, floor, 1.0, 2.0, REACH)) {
      chart.gridLine(tick, bottom, tick == 1 ? "black" : tick == floor ? "#c0202c" : "#ccc");
    }
    for (int row = 0; row < ratios.size(); row++) {
      chart.marks(ratios.get(row), TOP + ROW * (row + 0.5));
    }
    return chart.svg.append("</svg>\n").toString();
  }

  private void heading(List<Ratio> ratios) {
    add(
        "<text x='8' y='18' font-size='13'>Heddle's speed over the JDK's. %s</text>",
        RatioTables.headline(ratios));
    add(DOT, LABELS + 4.0, 38.0);
    add("<text x='%d' y='42'>calls a second, with the quartiles</text>", LABELS + 14);
    add(CROSS, LABELS + 244.0, 38.0);
    add("<text x='%d' y='42'>calls a second of processor time</text>", LABELS + 254);
    add("<text x='%d' y='%d' text-anchor='end'>threads</text>", LABELS - 20, TOP - 6);
  }

  private void label(Experiment experiment, int row) {
    int y = TOP + ROW * row;
    add(
        "<rect y='%d' width='100%%' height='%d' fill='%s'/>",
        y, ROW, row % 2 == 0 ? "#f4f6f8" : "white");
    add("<text x='8' y='%d'>%s</text>", y + 11, experiment.name());
    add(
        "<text x='%d' y='%d' text-anchor='end'>%d</text>",
        LABELS - 20, y + 11, experiment.threads());
  }

  private void gridLine(double tick, int bottom, String colour) {
    add("<path d='M%.0f %d V%d' stroke='%s'/>", position(tick), TOP, bottom, colour);
    add("<text x='%.0f' y='%d' text-anchor='middle'>%s</text>", position(tick), TOP - 6, tick);
  }

  private void marks(Ratio ratio, double y) {
    add(
        "<path d='M%.1f %.1fH%.1f' stroke='#0b5cc4' stroke-width='2'/>",
        position(ratio.lowerQuartile()), y, position(ratio.upperQuartile()));
    add(CROSS, position(ratio.perProcessorTime()), y);
    add(DOT, position(ratio.value()), y);
  }

  private static double position(double ratio) {
    return LABELS + PLOT * (1 + Math.max(-1, Math.min(1, Math.log(ratio) / Math.log(REACH)))) / 2;
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation is not on the class path.
  private void add(String format, Object... arguments) {
    svg.append(String.format(Locale.ROOT, format, arguments)).append('\n');
  }
}
