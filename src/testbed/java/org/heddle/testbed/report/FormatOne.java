package org.heddle.testbed.report;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.util.List;

/**
 * Migrates a result file of format 1, in which {@code lincheck} names the explorer. Whatever is
 * missing or misshapen is left as it is, for the reader to refuse.
 */
final class FormatOne {
  private static final JsonPrimitive OLD = new JsonPrimitive("lincheck");
  private static final JsonPrimitive NEW = new JsonPrimitive("explorer");

  private FormatOne() {}

  /** Changes the run in place into one of format 2. */
  static void migrate(JsonObject run) {
    run.addProperty("format", 2);
    if (run.get("command") instanceof JsonPrimitive command) {
      run.addProperty(
          "command", command.getAsString().replace("--engine lincheck", "--engine explorer"));
    }
    if (run.get("jvmFlags") instanceof JsonObject flags && flags.has(OLD.getAsString())) {
      flags.add(NEW.getAsString(), flags.remove(OLD.getAsString()));
    }
    for (JsonObject result : objectsIn(run.get("results"))) {
      if (result.get("engines") instanceof JsonArray engines) {
        engines.asList().replaceAll(engine -> OLD.equals(engine) ? NEW : engine);
      }
      for (JsonObject check : objectsIn(result.get("checks"))) {
        if (OLD.equals(check.get("engine"))) {
          check.add("engine", NEW);
        }
      }
    }
  }

  private static List<JsonObject> objectsIn(JsonElement element) {
    return element instanceof JsonArray array
        ? array.asList().stream()
            .filter(JsonElement::isJsonObject)
            .map(JsonElement::getAsJsonObject)
            .toList()
        : List.of();
  }
}
