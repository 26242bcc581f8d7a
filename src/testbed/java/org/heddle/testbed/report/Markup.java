package org.heddle.testbed.report;

import java.util.regex.Pattern;

/** What the XML and the HTML both need beyond escaping. */
final class Markup {
  /**
   * Control characters, halves of a pair and the two non-characters: no escape makes them legal.
   */
  private static final Pattern ILLEGAL =
      Pattern.compile("[\\p{Cc}\\p{Cs}\\x{FFFE}\\x{FFFF}&&[^\\t\\n]]");

  private Markup() {}

  /** The text with the replacement character for each one that a document cannot hold. */
  static String legal(String text) {
    return ILLEGAL.matcher(text).replaceAll("\ufffd");
  }
}
