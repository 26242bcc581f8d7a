package org.heddle.testbed.report;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.heddle.testbed.check.Engine;
import org.junit.jupiter.api.Test;
import org.w3c.dom.Element;
import org.xml.sax.InputSource;

class ResultFilesTest {
  @Test
  void aFileOfTheFirstReleaseOpensWhole() throws IOException {
    JsonObject again =
        JsonParser.parseString(Json.of(Json.run("old", Files.readString(StoredRuns.RELEASED))))
            .getAsJsonObject();
    Stream.of("command", "jvmFlags", "finished", "notChecked").forEach(again::remove);
    assertEquals(
        inFormatTwo(StoredRuns.released().toString()),
        again.toString().replaceAll(",\"(test|missed)\":null", ""));
  }

  @Test
  void whatFormatOneCallsLincheckIsTheExplorer() throws IOException {
    String old = Files.readString(Path.of("src/test/resources/results/format-1-engine.json"));
    RunRecord run = Json.run("old", old);
    assertEquals("check AtomicBoolean --engine explorer --races", run.command());
    assertEquals(Set.of("explorer"), run.jvmFlags().keySet());
    assertEquals(
        JsonParser.parseString(inFormatTwo(JsonParser.parseString(old).toString())),
        JsonParser.parseString(Json.of(run).replaceAll(",\\s*\"missed\": null", "")));
  }

  @Test
  void inFormatTwoLincheckIsLincheck() throws IOException {
    JsonObject run = StoredRuns.released();
    run.addProperty("format", 2);
    assertEquals(
        Engine.LINCHECK, Json.run("new", run.toString()).results().get(0).checks().get(0).engine());
  }

  private static String inFormatTwo(String formatOne) {
    return formatOne.replace("\"format\":1", "\"format\":2").replace("lincheck", "explorer");
  }

  @Test
  void usersTextStaysTextInTheXml() throws Exception {
    Element suite =
        DocumentBuilderFactory.newDefaultInstance()
            .newDocumentBuilder()
            .parse(new InputSource(new StringReader(JUnitXml.of(StoredRuns.hostile()))))
            .getDocumentElement();
    assertEquals(
        List.of("3", "1", "0"),
        Stream.of("tests", "failures", "errors").map(suite::getAttribute).toList());
    assertEquals(0, suite.getElementsByTagName("script").getLength());
    Element failure = (Element) suite.getElementsByTagName("failure").item(0);
    assertEquals(
        StoredRuns.HOSTILE.replace('\u0001', '\ufffd') + "queue-poll-remove-both-win",
        ((Element) failure.getParentNode()).getAttribute("name"));
    assertTrue(failure.getTextContent().contains("Interleaving:"));
  }

  @Test
  void anEmptyShardIsAnErrorInTheXml() throws IOException {
    assertTrue(
        JUnitXml.of(Json.run("empty", StoredRuns.shard(4, 4).toString())).contains("errors=\"1\""));
  }
}
