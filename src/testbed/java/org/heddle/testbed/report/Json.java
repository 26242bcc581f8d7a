package org.heddle.testbed.report;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import com.google.gson.JsonSerializer;
import java.util.List;
import java.util.Locale;
import java.util.TreeMap;
import org.heddle.testbed.catalogue.Entry;
import org.heddle.testbed.catalogue.Race;
import org.heddle.testbed.check.Machine;
import org.heddle.testbed.check.Verdict;
import org.heddle.testbed.overlay.Patch;
import org.heddle.testbed.run.Result;
import org.heddle.testbed.run.Settings;

/** The catalogue and results as JSON. The formats are described in {@code docs/command-line.md}. */
public final class Json {
  private static final int RESULTS_FORMAT = 1;

  private static final Gson GSON =
      new GsonBuilder()
          .setPrettyPrinting()
          .serializeNulls()
          .disableHtmlEscaping()
          .registerTypeHierarchyAdapter(
              Enum.class,
              (JsonSerializer<Enum<?>>)
                  (value, type, context) ->
                      new JsonPrimitive(value.name().toLowerCase(Locale.ROOT).replace('_', '-')))
          .create();

  private Json() {}

  /** The output of {@code list --json}. */
  public static String catalogue(List<Entry> entries) {
    JsonArray array = new JsonArray();
    entries.forEach(entry -> array.add(describe(entry)));
    return GSON.toJson(array);
  }

  /** The file that {@code check --out} writes. */
  public static String results(Settings settings, String shard, List<Result> results) {
    Patch patch = settings.patch();
    JsonObject run = new JsonObject();
    run.addProperty("format", RESULTS_FORMAT);
    run.add("depth", GSON.toJsonTree(settings.depth()));
    run.addProperty("shard", shard);
    run.addProperty("patch", patch == null ? null : patch.name());
    run.addProperty("jvm", Machine.jvm());
    run.add("jvmArguments", GSON.toJsonTree(settings.jvmArguments()));
    run.addProperty("processor", Machine.processor());
    JsonArray array = new JsonArray();
    results.forEach(result -> array.add(describe(result)));
    run.add("results", array);
    return GSON.toJson(run);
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

  private static JsonObject describe(Result result) {
    JsonObject object = describe(result.entry());
    object.add("outcome", GSON.toJsonTree(result.outcome()));
    object.addProperty("remark", result.remark());
    object.addProperty("millis", result.time().toMillis());
    JsonArray checks = new JsonArray();
    for (Result.Finding finding : result.findings()) {
      Verdict verdict = finding.verdict();
      JsonObject check = new JsonObject();
      check.add("engine", GSON.toJsonTree(finding.engine()));
      check.addProperty("label", finding.label());
      check.add("verdict", GSON.toJsonTree(verdict.status()));
      check.add("failure", GSON.toJsonTree(verdict.failure()));
      check.addProperty("summary", verdict.summary());
      check.add("counts", GSON.toJsonTree(new TreeMap<>(verdict.counts())));
      check.add("evidence", GSON.toJsonTree(verdict.evidence()));
      checks.add(check);
    }
    object.add("checks", checks);
    return object;
  }
}
