package org.heddle.testbed.report;

import com.samskivert.mustache.Mustache;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.heddle.testbed.catalogue.Catalogue;
import org.heddle.testbed.catalogue.Entry;
import org.heddle.testbed.catalogue.Race;
import org.heddle.testbed.check.Engine;
import org.heddle.testbed.check.Evidence;
import org.heddle.testbed.check.Verdict;
import org.heddle.testbed.report.RunRecord.CheckRecord;
import org.heddle.testbed.report.RunRecord.EntryRecord;

/** The one page that {@code report} writes. It has no script, and loads nothing. */
public final class HtmlReport {
  private final Catalogue catalogue;
  private final MergedRun run;
  private final List<EntryRecord> results;
  private final String prefix;

  /** A name that leads to its evidence, if {@code anchor} is not empty. */
  private record Link(String name, String word, String tone, String anchor) {}

  private record Check(String status, String tone, String label, String summary) {}

  private record Cell(List<Check> checks) {}

  private record Row(
      Link claim,
      String statement,
      String remark,
      boolean isNonClaim,
      List<Cell> cells,
      List<Link> races) {}

  private record Group(String subject, List<Row> rows) {}

  private record Detail(
      Link entry, String statement, String remark, boolean open, List<EvidenceView> checks) {}

  private record Fact(String name, String value) {}

  private HtmlReport(Catalogue catalogue, MergedRun run, int number) {
    this.catalogue = catalogue;
    this.run = run;
    results = run.results();
    prefix = "run" + number;
  }

  /**
   * The page.
   *
   * @param verdict the word for the whole: passed, failed or inconclusive
   * @param catalogue names a claim's races where they have not been run
   */
  public static String of(List<MergedRun> runs, String verdict, Catalogue catalogue) {
    List<Map<String, Object>> sections =
        IntStream.range(0, runs.size())
            .mapToObj(i -> new HtmlReport(catalogue, runs.get(i), i + 1).section())
            .toList();
    Map<String, Object> page =
        Map.of("verdict", verdict, "runs", sections, "style", resource("page.css"));
    return Markup.legal(
        Mustache.compiler().emptyStringIsFalse(true).compile(resource("page.html")).execute(page));
  }

  private Map<String, Object> section() {
    List<Engine> engines =
        results.stream()
            .filter(HtmlReport::isClaim)
            .flatMap(claim -> claim.checks().stream())
            .map(CheckRecord::engine)
            .distinct()
            .sorted()
            .toList();
    List<Group> groups = groups(engines);
    List<Detail> details =
        results.stream()
            .filter(HtmlReport::hasDetail)
            .sorted(Comparator.comparing(EntryRecord::passes))
            .map(this::detail)
            .toList();
    Map<String, Object> section = new HashMap<>();
    section.put("id", prefix);
    section.put("title", run.title());
    section.put("tally", ResultText.tally(results.stream().map(EntryRecord::word).toList()));
    section.put("problems", run.problems());
    section.put(
        "trouble", results.stream().filter(result -> !result.passes()).map(this::link).toList());
    section.put("facts", facts());
    section.put(
        "notChecked",
        run.shards().values().stream()
            .flatMap(shard -> shard.notChecked().entrySet().stream())
            .map(skipped -> new Fact(skipped.getKey(), skipped.getValue()))
            .toList());
    section.put("engines", engines);
    section.put("columns", engines.size() + 2);
    section.put("hasClaims", !groups.isEmpty());
    section.put(
        "hasRaces",
        groups.stream()
            .flatMap(group -> group.rows().stream())
            .anyMatch(row -> !row.races().isEmpty()));
    section.put("groups", groups);
    section.put("hasDetails", !details.isEmpty());
    section.put("details", details);
    return section;
  }

  private List<Fact> facts() {
    Map<String, Set<String>> values = new LinkedHashMap<>();
    run.shards()
        .values()
        .forEach(
            shard ->
                shard
                    .circumstances()
                    .forEach(
                        (name, value) ->
                            values.computeIfAbsent(name, key -> new LinkedHashSet<>()).add(value)));
    return values.entrySet().stream()
        .map(fact -> new Fact(fact.getKey(), String.join(", ", fact.getValue())))
        .toList();
  }

  private List<Group> groups(List<Engine> engines) {
    Map<String, List<Row>> rows = new LinkedHashMap<>();
    for (EntryRecord claim : results.stream().filter(HtmlReport::isClaim).toList()) {
      List<Cell> cells =
          engines.stream()
              .map(
                  engine ->
                      new Cell(
                          claim.checks().stream()
                              .filter(check -> check.engine() == engine)
                              .map(check -> cell(claim, check))
                              .toList()))
              .toList();
      rows.computeIfAbsent(claim.subject(), key -> new ArrayList<>())
          .add(
              new Row(
                  link(claim),
                  claim.statement(),
                  claim.remark(),
                  claim.kind() == Entry.Kind.NON_CLAIM,
                  cells,
                  racesOf(claim)));
    }
    return rows.entrySet().stream()
        .map(group -> new Group(group.getKey(), group.getValue()))
        .toList();
  }

  /** A non-claim's check does its job by finding a violation. */
  private static Check cell(EntryRecord claim, CheckRecord check) {
    boolean asExpected =
        (check.verdict() == Verdict.Status.HOLDS) == (claim.kind() == Entry.Kind.CLAIM);
    String tone =
        check.verdict() == Verdict.Status.INCONCLUSIVE ? "unsure" : asExpected ? "good" : "bad";
    return new Check(check.verdict().toString(), tone, check.label(), check.summary());
  }

  private List<Link> racesOf(EntryRecord claim) {
    Map<String, Link> races = new TreeMap<>();
    for (Entry entry : catalogue.entries()) {
      // A user's class may have the name of one of Heddle's, but its claims are worded differently.
      if (entry instanceof Race race
          && race.breaks().name().equals(claim.name())
          && race.breaks().statement().equals(claim.statement())) {
        races.put(race.name(), new Link(race.name(), "not run", "idle", ""));
      }
    }
    results.stream()
        .filter(result -> claim.name().equals(result.breaks()))
        .forEach(race -> races.put(race.name(), link(race)));
    return List.copyOf(races.values());
  }

  private Detail detail(EntryRecord result) {
    String statement =
        result.statement()
            + (result.breaks() == null ? "" : " It must break " + result.breaks() + ".");
    List<EvidenceView> checks =
        result.checks().stream()
            .map(EvidenceView::of)
            .filter(
                check -> !check.isEmpty() || !check.status().equals("holds") || !isClaim(result))
            .toList();
    return new Detail(
        link(result),
        statement,
        result.remark(),
        result.needsAttention() || results.size() == 1,
        checks);
  }

  private Link link(EntryRecord result) {
    String tone =
        switch (result.outcome()) {
          case AS_EXPECTED -> "good";
          case NOT_SHOWN_HERE -> "idle";
          case LEAVES_MODEL, INCONCLUSIVE -> "unsure";
          case UNEXPECTED -> "bad";
        };
    return new Link(
        result.name(),
        result.word(),
        tone,
        hasDetail(result) ? prefix + "-" + result.name().replaceAll("[^\\w.-]", "_") : "");
  }

  private static boolean hasDetail(EntryRecord result) {
    return !isClaim(result)
        || !result.passes()
        || result.checks().stream().anyMatch(check -> !check.evidence().equals(Evidence.NONE));
  }

  private static boolean isClaim(EntryRecord result) {
    return result.kind() == Entry.Kind.CLAIM || result.kind() == Entry.Kind.NON_CLAIM;
  }

  private static String resource(String name) {
    try (InputStream in = HtmlReport.class.getResourceAsStream(name)) {
      return new String(Objects.requireNonNull(in, name).readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
