package org.heddle.testbed.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.heddle.testbed.cli.Fixtures.Output;

/** Runs {@code heddle explore}, with its results in a folder. */
record Explorations(Path folder) {
  Output run(String... arguments) {
    List<String> line = new ArrayList<>(List.of("explore", "--out=" + folder.resolve("results")));
    line.addAll(List.of(arguments));
    return Fixtures.heddle(line.toArray(new String[0]));
  }

  /** What {@code --json} says of each method. The command must exit with the code. */
  Map<String, JsonObject> methods(int code, String... arguments) {
    List<String> line = new ArrayList<>(List.of(arguments));
    line.add("--json");
    Output output = run(line.toArray(new String[0]));
    VerifyIT.assertSays(output, code);
    Map<String, JsonObject> methods = new TreeMap<>();
    for (JsonElement method : JsonParser.parseString(output.out()).getAsJsonArray()) {
      methods.put(method.getAsJsonObject().get("name").getAsString(), method.getAsJsonObject());
    }
    return methods;
  }

  static void assertAllAre(String verdict, int count, Map<String, JsonObject> methods) {
    assertEquals(count, methods.size());
    methods.values().forEach(m -> assertEquals(verdict, m.get("verdict").getAsString(), "" + m));
  }

  static void assertSummarySays(Map<String, JsonObject> methods, String name, String text) {
    String summary = methods.get(name).get("summary").getAsString();
    assertTrue(summary.contains(text), name + ": " + summary);
  }
}
