package org.heddle.testbed.report;

import java.io.StringWriter;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;
import org.heddle.testbed.check.Verdict;
import org.heddle.testbed.report.RunRecord.CheckRecord;
import org.heddle.testbed.report.RunRecord.EntryRecord;
import org.heddle.testbed.run.Result;

/**
 * A run in the XML that CI servers read: a violation is a failure, and an inconclusive check an
 * error.
 */
final class JUnitXml {
  private final XMLStreamWriter xml;

  private JUnitXml(XMLStreamWriter xml) {
    this.xml = xml;
  }

  static String of(RunRecord run) {
    StringWriter text = new StringWriter();
    try {
      XMLStreamWriter xml = XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(text);
      new JUnitXml(xml).suite(run);
      xml.close();
    } catch (XMLStreamException e) {
      throw new IllegalStateException("cannot write XML to memory", e);
    }
    return text.toString();
  }

  private void suite(RunRecord run) throws XMLStreamException {
    xml.writeStartDocument("UTF-8", "1.0");
    List<EntryRecord> results = run.results();
    // A run that checked nothing must not look like one that passed.
    int empty = results.isEmpty() ? 1 : 0;
    open(
        "testsuite",
        "name",
        "heddle " + run.command(),
        "tests",
        results.size() + run.notChecked().size() + empty,
        "failures",
        count(results, Result.Outcome.UNEXPECTED),
        "errors",
        count(results, Result.Outcome.INCONCLUSIVE) + empty,
        "skipped",
        count(results, Result.Outcome.NOT_SHOWN_HERE)
            + count(results, Result.Outcome.LEAVES_MODEL)
            + run.notChecked().size(),
        "time",
        seconds(results.stream().mapToLong(EntryRecord::millis).sum()));
    open("properties");
    element("property", "", "name", "format", "value", run.format());
    for (Map.Entry<String, String> fact : run.circumstances().entrySet()) {
      element("property", "", "name", fact.getKey(), "value", fact.getValue());
    }
    xml.writeEndElement();
    for (EntryRecord result : results) {
      testCase(result);
    }
    for (Map.Entry<String, String> operation : run.notChecked().entrySet()) {
      lone("not checked: " + operation.getKey(), "skipped", operation.getValue());
    }
    if (results.isEmpty()) {
      lone("shard " + run.shard(), "error", "nothing ran");
    }
    xml.writeEndDocument();
  }

  private void testCase(EntryRecord result) throws XMLStreamException {
    open(
        "testcase",
        "name",
        result.name(),
        "classname",
        result.subject(),
        "time",
        seconds(result.millis()));
    String message =
        result.remark().isEmpty()
            ? result.checks().stream()
                .filter(check -> check.verdict() != Verdict.Status.HOLDS)
                .map(CheckRecord::headline)
                .findFirst()
                .orElse(result.word())
            : result.remark();
    String text = ResultText.brief(result);
    switch (result.outcome()) {
      case AS_EXPECTED -> element("system-out", text);
      case NOT_SHOWN_HERE -> element("skipped", "", "message", message);
      case LEAVES_MODEL -> element("skipped", text, "message", message);
      case INCONCLUSIVE -> element("error", text, "message", message, "type", result.word());
      case UNEXPECTED -> element("failure", text, "message", message, "type", result.word());
    }
    xml.writeEndElement();
  }

  private void lone(String name, String element, String message) throws XMLStreamException {
    open("testcase", "name", name, "classname", "heddle", "time", seconds(0));
    element(element, "", "message", message);
    xml.writeEndElement();
  }

  private void element(String name, String text, Object... attributes) throws XMLStreamException {
    open(name, attributes);
    xml.writeCharacters(Markup.legal(text));
    xml.writeEndElement();
  }

  /** Takes each attribute's name and then its value. */
  private void open(String name, Object... attributes) throws XMLStreamException {
    xml.writeCharacters("\n");
    xml.writeStartElement(name);
    for (int i = 0; i < attributes.length; i += 2) {
      xml.writeAttribute(attributes[i].toString(), Markup.legal(attributes[i + 1].toString()));
    }
  }

  private static long count(List<EntryRecord> results, Result.Outcome outcome) {
    return results.stream().filter(result -> result.outcome() == outcome).count();
  }

  private static String seconds(long millis) {
    return String.format(Locale.ROOT, "%.3f", millis / 1e3);
  }
}
