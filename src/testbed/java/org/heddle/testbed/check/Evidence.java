package org.heddle.testbed.check;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What a verdict shows. Each engine fills the parts that it has.
 *
 * @param scenario who did what, with the results, a line for each thread
 * @param steps the interleaving
 * @param samples how often jcstress saw each outcome
 * @param notes further lines: who waits for what, a stack, a trace from TLC
 * @param test the source of a JUnit test that shows the violation again, or null
 */
public record Evidence(
    List<String> scenario,
    List<Step> steps,
    List<Sample> samples,
    List<String> notes,
    @Nullable String test) {
  public static final Evidence NONE = ofNotes(List.of());

  private static final int STACK_FRAMES = 8;

  /** The classes that run a check. A contract is part of what is run. */
  private static final Pattern ENGINES =
      Pattern.compile(
          "(org\\.junit|org\\.jetbrains|org\\.heddle\\.testbed(?!\\.contract)|java\\.lang\\.reflect|sun|jdk)\\..*");

  /**
   * One event of an interleaving.
   *
   * @param file the source file's path from the root package, or empty
   * @param source the text of that line, or empty
   * @param missed for a stale read, the index of the step whose write it has missed
   */
  public record Step(
      String thread,
      Kind kind,
      String text,
      String file,
      int line,
      String source,
      @Nullable Integer missed) {
    /** What sort of event a step is. */
    public enum Kind {
      CALL,
      ACCESS,
      RETURN
    }

    /** A step that is in order. */
    public Step(String thread, Kind kind, String text, String file, int line, String source) {
      this(thread, kind, text, file, line, source, null);
    }

    /** This step with the text of its source line. */
    public Step withSource(String lineText) {
      return new Step(thread, kind, text, file, line, lineText, missed);
    }

    /** This step as one that has missed the write of another. */
    public Step missing(int step) {
      return new Step(thread, kind, text, file, line, source, step);
    }
  }

  /** One outcome of a jcstress test. */
  public record Sample(String outcome, long count, boolean forbidden, String meaning) {}

  /** Evidence that comes without a test. */
  public Evidence(
      List<String> scenario, List<Step> steps, List<Sample> samples, List<String> notes) {
    this(scenario, steps, samples, notes, null);
  }

  /** This evidence with a test. */
  public Evidence withTest(String source) {
    return new Evidence(scenario, steps, samples, notes, source);
  }

  /** Evidence that is only text. */
  public static Evidence ofNotes(List<String> notes) {
    return new Evidence(List.of(), List.of(), List.of(), notes);
  }

  /** The top of a throwable's stack and its causes, without the frames of the engines. */
  public static List<String> stackOf(Throwable thrown) {
    List<String> lines = new ArrayList<>();
    for (StackTraceElement frame : thrown.getStackTrace()) {
      String name = frame.getClassName();
      if (name.matches("org\\.heddle\\.testbed\\.(explorer\\.runtime\\.Calls|child\\..*)")
          || lines.size() == STACK_FRAMES) {
        break;
      }
      if (!ENGINES.matcher(name).matches()) {
        String method = name.substring(name.lastIndexOf('.') + 1) + "." + frame.getMethodName();
        lines.add("at " + method + " (" + frame.getFileName() + ":" + frame.getLineNumber() + ")");
      }
    }
    if (thrown.getCause() != null) {
      lines.add("caused by " + thrown.getCause());
    }
    return lines;
  }
}
