package org.heddle.testbed.report;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonArray;
import com.google.gson.JsonDeserializationContext;
import com.google.gson.JsonDeserializer;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import com.google.gson.JsonSerializationContext;
import com.google.gson.JsonSerializer;
import com.google.gson.stream.MalformedJsonException;
import java.io.EOFException;
import java.lang.reflect.Type;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.heddle.testbed.catalogue.Entry;
import org.heddle.testbed.catalogue.Race;
import org.heddle.testbed.check.BadInputException;
import org.heddle.testbed.run.Result;
import org.heddle.testbed.run.Settings;
import org.jspecify.annotations.Nullable;

/** The catalogue and results as JSON. The formats are described in {@code docs/results.md}. */
public final class Json {
  private static final Pattern PLACE = Pattern.compile("line \\d+ column \\d+");
  private static final Pattern FIELD = Pattern.compile("path \\$\\.(\\S+)");

  private static final Gson GSON =
      new GsonBuilder()
          .setPrettyPrinting()
          .serializeNulls()
          .disableHtmlEscaping()
          .registerTypeHierarchyAdapter(Enum.class, new Constants())
          .create();

  private Json() {}

  /** The output of {@code list --json}. */
  public static String catalogue(List<Entry> entries) {
    JsonArray array = new JsonArray();
    entries.forEach(entry -> array.add(describe(entry)));
    return GSON.toJson(array);
  }

  /** The result file of a check. */
  public static String results(Settings settings, String shard, List<Result> results) {
    return of(RunRecord.of("check", settings, shard, Map.of(), Map.of(), results));
  }

  /** Any record or list, as the commands print it. */
  public static String of(Object value) {
    return GSON.toJson(value);
  }

  /**
   * Reads a result file.
   *
   * @throws BadInputException if it is not one, or is of a later format
   */
  public static RunRecord run(String name, String text) {
    int format;
    try {
      if (!(JsonParser.parseString(text) instanceof JsonObject object)
          || !(object.get("format") instanceof JsonPrimitive number && number.isNumber())) {
        throw new RunRecord.DamageException("it has no format");
      }
      format = number.getAsInt();
      if (format == 1) {
        FormatOne.migrate(object);
      }
      if (format == 1 || format == RunRecord.FORMAT) {
        return GSON.fromJson(object, RunRecord.class);
      }
    } catch (RuntimeException e) {
      throw new BadInputException(
          name + " is not a whole result file: " + damageOf(text, e) + ". Run its check again", e);
    }
    throw new BadInputException(
        name
            + " has the format "
            + format
            + ", but this Heddle reads only 1 to "
            + RunRecord.FORMAT);
  }

  /** What is wrong with a file, without the parser's own words. */
  private static String damageOf(String text, RuntimeException failure) {
    Throwable cause = failure;
    while (cause.getCause() != null) {
      cause = cause.getCause();
    }
    String message = String.valueOf(cause.getMessage());
    if (text.isBlank()) {
      return "it is empty";
    }
    if (cause instanceof RunRecord.DamageException) {
      return message;
    }
    if (cause instanceof EOFException
        || (cause instanceof MalformedJsonException
            && !text.strip().endsWith("}")
            && text.strip().startsWith("{"))) {
      return "it is cut short";
    }
    Matcher place = PLACE.matcher(message);
    if (cause instanceof MalformedJsonException && place.find()) {
      return "it is not JSON at " + place.group();
    }
    Matcher field = FIELD.matcher(message);
    return (field.find() ? "the field " + field.group(1) : "one of its fields")
        + " has a value of the wrong kind";
  }

  private static JsonObject describe(Entry entry) {
    JsonObject object = new JsonObject();
    object.addProperty("name", entry.name());
    object.add("kind", GSON.toJsonTree(entry.kind()));
    object.addProperty("subject", entry.subject());
    object.addProperty("statement", entry.statement());
    object.add("engines", GSON.toJsonTree(entry.engines()));
    object.addProperty("breaks", entry instanceof Race race ? race.breaks().name() : null);
    return object;
  }

  private static String nameOf(Object constant) {
    return ((Enum<?>) constant).name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** An enum's constant is its name in lower case, with hyphens. */
  private static final class Constants
      implements JsonSerializer<Enum<?>>, JsonDeserializer<Object> {
    @Override
    public JsonElement serialize(Enum<?> constant, Type type, JsonSerializationContext context) {
      return new JsonPrimitive(nameOf(constant));
    }

    @Override
    public @Nullable Object deserialize(
        JsonElement json, Type type, JsonDeserializationContext context) {
      return Arrays.stream(((Class<?>) type).getEnumConstants())
          .filter(constant -> nameOf(constant).equals(json.getAsString()))
          .findFirst()
          .orElse(null);
    }
  }
}
