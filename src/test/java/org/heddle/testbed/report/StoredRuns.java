package org.heddle.testbed.report;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;

/** Result files for tests, made from one that the first release wrote. */
public final class StoredRuns {
  /**
   * Ends a tag, an attribute, a comment and a CDATA section, and has characters that XML forbids.
   */
  public static final String HOSTILE =
      "</td></pre>\"'--><script>document.title='x'</script><img src=x>]]>&amp;{{verdict}}\u0001";

  /** It has a claim that holds, a race that is caught, and a lesson with samples. */
  public static final Path RELEASED = Path.of("src/test/resources/results/format-1.json");

  private StoredRuns() {}

  public static JsonObject released() throws IOException {
    return JsonParser.parseString(Files.readString(RELEASED)).getAsJsonObject();
  }

  /** The share of the released run that a shard would have had. */
  public static JsonObject shard(int index, int count) throws IOException {
    JsonObject run = released();
    JsonArray share = new JsonArray();
    new Shard(index, count).of(run.getAsJsonArray("results").asList()).forEach(share::add);
    run.add("results", share);
    run.addProperty("shard", index + "/" + count);
    return run;
  }

  /**
   * The released run, with the race escaped and {@link #HOSTILE} in all text that a user could
   * write.
   */
  public static RunRecord hostile() throws IOException {
    String quoted = new JsonPrimitive(HOSTILE).toString();
    String text =
        released()
            .toString()
            .replaceAll(
                "(\"(?:name|subject|statement|remark|summary|label|text|source|file|meaning|processor)\":)\"",
                "$1" + Matcher.quoteReplacement(quoted.substring(0, quoted.length() - 1)))
            .replaceFirst("(\"kind\":\"race\".*?)as-expected", "$1unexpected");
    return Json.run("hostile", text);
  }
}
