package org.heddle.testbed.conformance;

import java.util.List;
import java.util.regex.Pattern;
import org.heddle.testbed.explorer.trace.CodeEvent.Access;

/**
 * One row of a mapping: these events of the code are that action of the model.
 *
 * @param action a TLA+ formula such as {@code Link(t)}, or empty if the model does not move
 * @param methods empty if the action has no event of its own. A {@code *} stands for any text
 */
record Rule(
    int line,
    String action,
    List<String> methods,
    List<String> kinds,
    List<String> fields,
    List<Condition> conditions) {

  /**
   * What must be true of the step.
   *
   * @param subject the value of the event that the expression must equal, or empty if the
   *     expression is a predicate
   */
  record Condition(String subject, String expression) {
    @Override
    public String toString() {
      return subject.isEmpty() ? expression : subject + " is " + expression;
    }
  }

  /** The name of the operator that a formula such as {@code Link(t)} applies. */
  static String nameOf(String action) {
    return action.replaceFirst("\\(.*", "");
  }

  boolean isInternal() {
    return methods.isEmpty();
  }

  /** Whether the model has nothing to say about its events. */
  boolean passesOver() {
    return action.isEmpty() && conditions.isEmpty();
  }

  /** Whether it is about something that the code does and the model leaves out. */
  boolean hidesAccesses() {
    return action.isEmpty() && !List.of(Access.CALL, Access.RETURN).containsAll(kinds);
  }

  boolean hasWildcard() {
    return (methods.toString() + kinds + fields).contains("*");
  }

  boolean checksResult() {
    return conditions.stream()
        .anyMatch(c -> c.subject().equals("result") || c.expression().contains("event.result"));
  }

  boolean matches(Access access) {
    return anyMatches(methods, access.method())
        && anyMatches(kinds, access.kind())
        && (fields.isEmpty() ? access.field().isEmpty() : anyMatches(fields, access.field()));
  }

  private static boolean anyMatches(List<String> globs, String text) {
    return globs.stream()
        .anyMatch(glob -> text.matches(Pattern.quote(glob).replace("*", "\\E.*\\Q")));
  }
}
