package org.heddle.testbed.conformance;

import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.heddle.testbed.explorer.trace.CodeEvent;
import tlc2.value.impl.BoolValue;
import tlc2.value.impl.IntValue;
import tlc2.value.impl.ModelValue;
import tlc2.value.impl.RecordValue;
import tlc2.value.impl.StringValue;
import tlc2.value.impl.TupleValue;
import tlc2.value.impl.Value;
import util.UniqueString;

/** The values of the code's events, as TLA+ values. */
final class TlaValues {
  static final String NULL = "null";

  private static final Pattern OBJECT = Pattern.compile("\\w+#\\d+|T\\d+");
  private static final Pattern INTEGER = Pattern.compile("-?\\d{1,9}");

  private TlaValues() {}

  /** Whether the text names an object or a thread, whose counterpart only the model knows. */
  static boolean isObject(String text) {
    return OBJECT.matcher(text).matches();
  }

  /** The name of an enum's constant becomes a string. */
  static Value ofCode(String text) {
    boolean isConstant = !isObject(text) && text.matches("[A-Z][A-Z_0-9]*");
    return isConstant ? new StringValue(text) : of(text);
  }

  /** A number, boolean or quoted string is itself. Any other text is a model value. */
  static Value of(String text) {
    if (INTEGER.matcher(text).matches()) {
      return IntValue.gen(Integer.parseInt(text));
    }
    if (text.equals("true") || text.equals("false")) {
      return text.equals("true") ? BoolValue.ValTrue : BoolValue.ValFalse;
    }
    // TLC takes a name whose second letter is an underscore for a typed model value.
    return text.startsWith("\"")
        ? new StringValue(text.substring(1, text.length() - 1))
        : ModelValue.make(text.replace('_', '-'));
  }

  /** The record that a mapping calls {@code event}. */
  static Value of(CodeEvent event) {
    Map<String, Value> fields = new TreeMap<>();
    event.values().forEach((name, text) -> fields.put(name, ofField(name, text)));
    fields.put("method", new StringValue(event.access().method()));
    fields.put("field", new StringValue(event.access().field()));
    return new RecordValue(
        fields.keySet().stream().map(UniqueString::uniqueStringOf).toArray(UniqueString[]::new),
        fields.values().toArray(Value[]::new),
        false);
  }

  private static Value ofField(String name, String text) {
    if (!name.equals("arguments")) {
      return ofCode(text);
    }
    return new TupleValue(
        Stream.of(text.split(", ", -1))
            .filter(argument -> !argument.isEmpty())
            .map(TlaValues::ofCode)
            .toArray(Value[]::new));
  }

  /** Equal values have equal texts. TLC itself refuses to compare values of different types. */
  static String textOf(Value value) {
    value.deepNormalize();
    return value.toString();
  }
}
