package org.heddle.testbed.report;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.heddle.testbed.catalogue.Entry;
import org.heddle.testbed.catalogue.Race;
import org.heddle.testbed.check.Depth;
import org.heddle.testbed.check.Engine;
import org.heddle.testbed.check.Evidence;
import org.heddle.testbed.check.Failure;
import org.heddle.testbed.check.Machine;
import org.heddle.testbed.check.Verdict;
import org.heddle.testbed.overlay.Patch;
import org.heddle.testbed.run.Result;
import org.heddle.testbed.run.Settings;
import org.jspecify.annotations.Nullable;

/**
 * A run as its result file holds it. The format is described in {@code docs/results.md}.
 *
 * @param command what ran, as {@code check} with its patterns: shards of one run have the same
 * @param jvmArguments the user's options for the child JVMs
 * @param jvmFlags all their options, by engine
 * @param finished an instant in ISO 8601, or empty
 * @param notChecked the operations of a user's class that were skipped, each with the reason
 */
public record RunRecord(
    int format,
    String command,
    Depth depth,
    String shard,
    @Nullable String patch,
    String jvm,
    List<String> jvmArguments,
    Map<String, List<String>> jvmFlags,
    String processor,
    String finished,
    Map<String, String> notChecked,
    List<EntryRecord> results) {
  /** A field may be added to a format, as long as a file without it still opens. */
  static final int FORMAT = 2;

  /** Fills in the fields that older files lack, and refuses one that lacks any other. */
  public RunRecord {
    command = Objects.requireNonNullElse(command, "check");
    jvmFlags = Objects.requireNonNullElse(jvmFlags, Map.of());
    finished = Objects.requireNonNullElse(finished, "");
    notChecked = Objects.requireNonNullElse(notChecked, Map.of());
    present(
        "depth",
        depth,
        "shard",
        shard,
        "jvm",
        jvm,
        "jvmArguments",
        jvmArguments,
        "processor",
        processor,
        "results",
        results);
    results = List.copyOf(results);
    Shard.parse(shard);
  }

  /** Says in the user's terms what a file lacks. */
  static final class DamageException extends IllegalArgumentException {
    private static final long serialVersionUID = 1L;

    DamageException(String message) {
      super(message);
    }
  }

  /** One entry and its result. */
  public record EntryRecord(
      String name,
      Entry.Kind kind,
      String subject,
      String statement,
      List<Engine> engines,
      @Nullable String breaks,
      Result.Outcome outcome,
      String remark,
      long millis,
      List<CheckRecord> checks) {
    public EntryRecord {
      present(
          "name",
          name,
          "kind",
          kind,
          "subject",
          subject,
          "statement",
          statement,
          "engines",
          engines,
          "outcome",
          outcome,
          "remark",
          remark,
          "checks",
          checks);
      checks = List.copyOf(checks);
    }

    static EntryRecord of(Result result) {
      Entry entry = result.entry();
      return new EntryRecord(
          entry.name(),
          entry.kind(),
          entry.subject(),
          entry.statement(),
          entry.engines(),
          entry instanceof Race race ? race.breaks().name() : null,
          result.outcome(),
          result.remark(),
          result.time().toMillis(),
          result.findings().stream().map(CheckRecord::of).toList());
    }

    public String word() {
      return outcome.word(kind);
    }

    public boolean passes() {
      return outcome.passes();
    }

    /** Whether a reader should be shown its evidence without asking. */
    boolean needsAttention() {
      return !passes() || outcome == Result.Outcome.LEAVES_MODEL;
    }
  }

  /** One check and its verdict. */
  public record CheckRecord(
      Engine engine,
      String label,
      Verdict.Status verdict,
      @Nullable Failure failure,
      String summary,
      Map<String, Long> counts,
      Evidence evidence) {
    public CheckRecord {
      present(
          "engine",
          engine,
          "label",
          label,
          "verdict",
          verdict,
          "summary",
          summary,
          "counts",
          counts,
          "evidence",
          evidence);
      present(
          "scenario",
          evidence.scenario(),
          "steps",
          evidence.steps(),
          "samples",
          evidence.samples(),
          "notes",
          evidence.notes());
      evidence
          .steps()
          .forEach(
              step ->
                  present(
                      "thread",
                      step.thread(),
                      "kind",
                      step.kind(),
                      "text",
                      step.text(),
                      "file",
                      step.file(),
                      "source",
                      step.source()));
      evidence
          .samples()
          .forEach(sample -> present("outcome", sample.outcome(), "meaning", sample.meaning()));
    }

    static CheckRecord of(Result.Finding finding) {
      Verdict verdict = finding.verdict();
      return new CheckRecord(
          finding.engine(),
          finding.label(),
          verdict.status(),
          verdict.failure(),
          verdict.summary(),
          new TreeMap<>(verdict.counts()),
          verdict.evidence());
    }

    /** The verdict in one line. */
    String headline() {
      return (label.isEmpty() ? "" : label + ": ")
          + verdict
          + (failure == null ? "" : " (" + failure + ")")
          + ": "
          + summary;
    }
  }

  /** The record of a run that has just finished on this machine. */
  public static RunRecord of(
      String command,
      Settings settings,
      String shard,
      Map<String, List<String>> jvmFlags,
      Map<String, String> notChecked,
      List<Result> results) {
    Patch patch = settings.patch();
    return new RunRecord(
        FORMAT,
        command,
        settings.depth(),
        shard,
        patch == null ? null : patch.name(),
        Machine.jvm(),
        settings.jvmArguments(),
        jvmFlags,
        Machine.processor(),
        Instant.now().truncatedTo(ChronoUnit.SECONDS).toString(),
        notChecked,
        results.stream().map(EntryRecord::of).toList());
  }

  /** How and where it ran, as names and values for a reader. */
  Map<String, String> circumstances() {
    Map<String, String> facts = new LinkedHashMap<>();
    facts.put("command", command);
    facts.put("depth", depth.toString());
    facts.put("shard", shard);
    facts.put("patch", Objects.requireNonNullElse(patch, ""));
    facts.put("processor", processor);
    facts.put("jvm", jvm);
    facts.put("jvmArguments", String.join(" ", jvmArguments));
    jvmFlags.forEach((engine, flags) -> facts.put("jvmFlags." + engine, String.join(" ", flags)));
    facts.put("finished", finished);
    facts.values().removeIf(String::isEmpty);
    return facts;
  }

  /** Takes each field's name and then its value. */
  private static void present(@Nullable Object... fields) {
    for (int i = 0; i < fields.length; i += 2) {
      if (fields[i + 1] == null) {
        throw new DamageException("the field " + fields[i] + " is missing or has an unknown value");
      }
    }
  }
}
