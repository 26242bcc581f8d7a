package org.heddle.bench;

import java.util.List;
import java.util.Locale;

/** The ratios as an SVG dot plot: a row for each benchmark, on a logarithmic axis. */
final class RatioChart {
  private static final int LABELS = 350;
  private static final int PLOT = 480;
  private static final int TOP = 56;
  private static final int ROW = 15;

  /** The axis reaches from the inverse of this to this. A ratio beyond it sits at the edge. */
  private static final double REACH = 4;

  private static final List<String> COLOURS = List.of("#0b5cc4", "#d9730d", "#16703a");

  private RatioChart() {}

  static String of(List<Ratio> ratios, double floor) {
    List<String> names = ratios.stream().map(Ratio::benchmark).distinct().toList();
    List<Integer> counts = ratios.stream().map(Ratio::threads).distinct().sorted().toList();
    int bottom = TOP + ROW * names.size();
    StringBuilder svg = new StringBuilder();
    add(
        svg,
        "<svg xmlns='http://www.w3.org/2000/svg' width='%d' height='%d' font-family='sans-serif' font-size='11'>",
        LABELS + PLOT + 30,
        bottom + 10);
    add(svg, "<rect width='100%%' height='100%%' fill='white'/>");
    add(
        svg,
        "<text x='8' y='18' font-size='13'>Heddle's speed over the JDK's. Geometric mean: %.2f</text>",
        Ratio.geometricMean(ratios));
    for (int row = 0; row < names.size(); row++) {
      add(
          svg,
          "<rect y='%d' width='100%%' height='%d' fill='%s'/>",
          TOP + ROW * row,
          ROW,
          row % 2 == 0 ? "#f4f6f8" : "white");
      add(svg, "<text x='8' y='%d'>%s</text>", TOP + ROW * row + 11, names.get(row));
    }
    for (double tick : List.of(1 / REACH, 0.5, floor, 1.0, 2.0, REACH)) {
      add(
          svg,
          "<path d='M%.0f %d V%d' stroke='%s'/>",
          position(tick),
          TOP,
          bottom,
          tick == 1 ? "black" : tick == floor ? "#c0202c" : "#ccc");
      add(
          svg,
          "<text x='%.0f' y='%d' text-anchor='middle'>%s</text>",
          position(tick),
          TOP - 6,
          tick);
    }
    for (int i = 0; i < counts.size(); i++) {
      int x = LABELS + PLOT / 2 + 85 * i;
      mark(svg, x, 14, i);
      add(
          svg,
          "<text x='%d' y='18'>%d thread%s</text>",
          x + 8,
          counts.get(i),
          counts.get(i) == 1 ? "" : "s");
    }
    ratios.forEach(
        ratio ->
            mark(
                svg,
                position(ratio.value()),
                TOP + ROW * (names.indexOf(ratio.benchmark()) + 0.5),
                counts.indexOf(ratio.threads())));
    return svg.append("</svg>\n").toString();
  }

  /** Each series has a shape as well as a colour. */
  private static void mark(StringBuilder svg, double x, double y, int series) {
    String shape =
        List.of("m-4 0a4 4 0 1 0 8 0a4 4 0 1 0-8 0", "m-4-4h8v8h-8z", "m0-5l5 9h-10z").get(series);
    add(svg, "<path d='M%.0f %.1f%s' fill='%s' opacity='.8'/>", x, y, shape, COLOURS.get(series));
  }

  private static double position(double ratio) {
    return LABELS + PLOT * (1 + Math.max(-1, Math.min(1, Math.log(ratio) / Math.log(REACH)))) / 2;
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation is not on the class path.
  private static void add(StringBuilder svg, String format, Object... arguments) {
    svg.append(String.format(Locale.ROOT, format, arguments)).append('\n');
  }
}
