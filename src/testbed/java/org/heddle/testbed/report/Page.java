package org.heddle.testbed.report;

/** Text for a terminal that is 120 columns wide. */
final class Page {
  static final int WIDTH = 120;

  private final StringBuilder text = new StringBuilder();

  void blank() {
    text.append('\n');
  }

  /** Adds a line, folded at spaces where it is too long. Later parts line up under the body. */
  void line(String lead, String body) {
    String prefix = lead;
    for (String paragraph : body.lines().map(Page::printable).toList()) {
      String rest = paragraph;
      int room = Math.max(20, WIDTH - lead.length());
      while (rest.length() > room) {
        int space = rest.lastIndexOf(' ', room);
        int cut = space > room / 3 ? space : room;
        append(prefix + rest.substring(0, cut));
        rest = rest.substring(cut).stripLeading();
        prefix = " ".repeat(lead.length());
      }
      append(prefix + rest);
      prefix = " ".repeat(lead.length());
    }
    if (body.isEmpty()) {
      append(lead);
    }
  }

  /** Adds a line of code, which folding would break. */
  void verbatim(String line) {
    append(printable(line));
  }

  void line(String body) {
    line("", body);
  }

  /** The text with spaces added up to the width. */
  static String padded(String text, int width) {
    return text + " ".repeat(Math.max(0, width - text.length()));
  }

  /** A message may quote anything, and must not steer the terminal. */
  private static String printable(String line) {
    return line.replace("\t", "  ").replaceAll("\\p{Cc}", "?");
  }

  private void append(String line) {
    text.append(line.stripTrailing()).append('\n');
  }

  @Override
  public String toString() {
    return text.toString();
  }
}
