package org.heddle.testbed.explorer.trace;

import java.util.Map;
import org.heddle.testbed.check.Evidence;

/**
 * An event as plain data, which outlives its run and can be matched with a model's actions.
 *
 * @param values what it has of "owner", "index", "value", "new", "won", "arguments" and "result".
 *     An object is given by its name in the run.
 * @param step the event as a trace shows it
 */
public record CodeEvent(Access access, Map<String, String> values, Evidence.Step step) {
  /**
   * What sort of event it is.
   *
   * @param method as {@code Class.method}; of a call or a return, the name of the op
   * @param field its name, {@code []} for an element of an array, or empty
   */
  public record Access(String method, String kind, String field) {
    public static final String CALL = "call";
    public static final String RETURN = "return";

    public boolean isCallOrReturn() {
      return kind.equals(CALL) || kind.equals(RETURN);
    }

    @Override
    public String toString() {
      return (kind + " " + field).strip() + (isCallOrReturn() ? " of " : " in ") + method;
    }
  }
}
