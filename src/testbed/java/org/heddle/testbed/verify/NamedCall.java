package org.heddle.testbed.verify;

import com.google.gson.JsonElement;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.heddle.testbed.check.BadInputException;
import org.heddle.testbed.explorer.runtime.ReflectiveCalls;
import org.heddle.testbed.explorer.runtime.UnobservedState;
import org.heddle.testbed.scenario.Op;
import org.heddle.testbed.workload.Operation;

/** A call on a custom class, and the way in which users write calls. */
record NamedCall(String method, List<Object> arguments) implements Serializable {
  private static final Pattern CALL =
      Pattern.compile("(?s)\\s*(\\p{javaJavaIdentifierPart}+)\\s*(?:\\((.*)\\))?\\s*");

  /** Reads {@code push(1)}. An argument is a number as in Java, true, false or a string. */
  static NamedCall parse(String text) {
    Matcher call = CALL.matcher(text);
    try {
      if (call.matches()) {
        List<Object> arguments = new ArrayList<>();
        for (String argument : split(Objects.requireNonNullElse(call.group(2), ""), ',')) {
          arguments.add(valueOf(argument));
        }
        return new NamedCall(call.group(1), arguments);
      }
    } catch (JsonParseException | NumberFormatException malformed) {
      // The message below says what is expected.
    }
    throw new BadInputException(
        "cannot read the call \""
            + text
            + "\". Write it as put(1, 2L, 0.5, true, \"text\"): other arguments can be given only from JUnit");
  }

  /** The parts between the separators that stand outside quotes. There is none in a blank text. */
  static List<String> split(String text, char separator) {
    Matcher part =
        Pattern.compile("(?:\"(?:\\\\.|[^\"\\\\])*+\"|[^" + separator + "])++").matcher(text);
    return part.results()
        .map(each -> each.group().strip())
        .filter(each -> !each.isEmpty())
        .toList();
  }

  Operation<Object> operation(Subject subject) {
    Op<Object> op = ReflectiveCalls.call(method, arguments.toArray());
    Op.Body<? super Object> body = op.body();
    return Operation.of(
        Operation.Kind.INSERT,
        Op.<Object>of(
            op.name(),
            state -> {
              UnobservedState.run(() -> subject.admit(method));
              return body.apply(state);
            }));
  }

  /** As {@link #parse} reads it. */
  @Override
  public String toString() {
    return arguments.stream()
        .map(
            each ->
                each instanceof String text
                    ? new JsonPrimitive(text).toString()
                    : each + (each instanceof Long ? "L" : ""))
        .collect(Collectors.joining(", ", method + "(", ")"));
  }

  private static Object valueOf(String text) {
    if (text.matches("-?\\d+")) {
      return Integer.valueOf(text);
    }
    if (text.matches("-?\\d+[lL]")) {
      return Long.valueOf(text.substring(0, text.length() - 1));
    }
    JsonElement value = JsonParser.parseString(text);
    if (!(value instanceof JsonPrimitive primitive)) {
      throw new JsonParseException(text);
    }
    if (primitive.isNumber()) {
      return primitive.getAsDouble();
    }
    return primitive.isBoolean() ? primitive.getAsBoolean() : primitive.getAsString();
  }
}
