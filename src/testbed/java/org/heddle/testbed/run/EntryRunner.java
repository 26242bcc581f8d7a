package org.heddle.testbed.run;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.heddle.testbed.catalogue.CheckId;
import org.heddle.testbed.catalogue.Claim;
import org.heddle.testbed.catalogue.Declared;
import org.heddle.testbed.catalogue.Entry;
import org.heddle.testbed.catalogue.Lesson;
import org.heddle.testbed.catalogue.Race;
import org.heddle.testbed.check.BadInputException;
import org.heddle.testbed.check.Check;
import org.heddle.testbed.check.CheckCoverage;
import org.heddle.testbed.check.Engine;
import org.heddle.testbed.check.Failure;
import org.heddle.testbed.check.Machine;
import org.heddle.testbed.check.MemoryModel;
import org.heddle.testbed.check.Verdict;
import org.heddle.testbed.child.ChildJvm;
import org.heddle.testbed.child.Pinning;
import org.heddle.testbed.child.Workspace;
import org.heddle.testbed.conformance.ConformanceEngine;
import org.heddle.testbed.overlay.Overlay;
import org.heddle.testbed.overlay.Patch;
import org.heddle.testbed.run.Result.Finding;
import org.heddle.testbed.run.Result.Outcome;
import org.heddle.testbed.stress.StressEngine;
import org.heddle.testbed.tlc.ModelCheck;
import org.heddle.testbed.tlc.TlcEngine;
import org.jspecify.annotations.Nullable;

/** Sends each check of an entry to its engine, and has the verdicts judged. */
final class EntryRunner {
  private static final String NEEDS_STALE_READS =
      "it needs a stale read, which --memory sc rules out";

  private static final String LEAVES_MODEL =
      "the patched code is no longer what the model describes. That alone is no fault";

  private final Settings settings;
  private final Workspace workspace;
  private final Overlay base;
  private final CodeEngine code;
  private final StressEngine stress;
  private final TlcEngine tlc;
  private final ConformanceEngine conformance;

  /** The verdicts of checks that ran in a batch, ahead of the rest of their entry. */
  private final Map<CheckId, Verdict> batched = new ConcurrentHashMap<>();

  private final Map<String, Result> sampledRaces = new ConcurrentHashMap<>();

  EntryRunner(Settings settings, Workspace workspace, Pinning pinning) {
    this.settings = settings;
    this.workspace = workspace;
    Patch patch = settings.patch();
    base =
        patch == null
            ? Overlay.NONE
            : Overlay.NONE.plus(patch, Overlay.Scope.LIBRARY, workspace.newFolder("patched"));
    ChildJvm jvm = new ChildJvm(workspace, settings.timeLimit(), settings.jvmArguments());
    code = new CodeEngine(jvm, settings, pinning);
    stress = new StressEngine(jvm, settings.depth());
    tlc = new TlcEngine(jvm, settings.depth());
    conformance = CheckRunner.conformanceIn(jvm, settings.depth(), pinning);
  }

  /** Does all the jcstress work of the entries: one batch, and one more for each race. */
  void runJcstress(List<Entry> entries) {
    List<StressEngine.Job> batch = new ArrayList<>();
    for (Entry entry : entries) {
      if (entry instanceof Declared declared) {
        for (CheckId id : declared.checksOf(Engine.JCSTRESS)) {
          batch.add(new StressEngine.Job(id, expectedOf(entry, id) != null));
        }
      } else if (entry instanceof Race race && race.engines().contains(Engine.JCSTRESS)) {
        sampledRaces.put(race.name(), run(race));
      }
    }
    remember(batch.stream().map(StressEngine.Job::check).toList(), stress.run(batch, base));
  }

  Map<Class<?>, CheckCoverage> coverages() {
    return code.coverages();
  }

  /** Runs the specs of the entries in Lincheck's stress mode. */
  void runLincheckStress(List<Entry> entries) {
    runBatch(entries, Engine.LINCHECK, Check::samples, List.of());
  }

  /** Runs entries that share one child JVM for each model checker, since starting takes seconds. */
  List<Result> run(List<Entry> group) {
    boolean isCovered = group.get(0) instanceof Claim && settings.patch() == null;
    runBatch(
        group,
        Engine.EXPLORER,
        check -> true,
        isCovered ? settings.coverageArguments() : List.of());
    runBatch(group, Engine.LINCHECK, check -> !check.samples(), List.of());
    return group.stream().map(this::run).toList();
  }

  private void runBatch(
      List<Entry> entries, Engine engine, Predicate<Check> wanted, List<String> options) {
    List<CheckId> checks = new ArrayList<>();
    for (Entry entry : entries) {
      if (entry instanceof Declared declared && settings.runs(engine)) {
        checks.addAll(declared.checksOf(engine, wanted));
      }
    }
    remember(checks, code.run(engine, checks, base, options));
  }

  private void remember(List<CheckId> checks, List<Verdict> verdicts) {
    IntStream.range(0, checks.size()).forEach(i -> batched.put(checks.get(i), verdicts.get(i)));
  }

  private Result run(Entry entry) {
    Result known = sampledRaces.get(entry.name());
    if (known != null) {
      return known;
    }
    long start = System.nanoTime();
    long batchedMillis = 0;
    Judge judge = new Judge(entry);
    if (entry instanceof Race race) {
      runRace(race, judge);
    } else if (entry instanceof Declared declared) {
      for (Engine engine : entry.engines().stream().filter(settings::runs).toList()) {
        List<CheckId> checks = declared.checksOf(engine, settings::runs);
        List<Verdict> verdicts = verdicts(engine, checks);
        for (int i = 0; i < checks.size(); i++) {
          CheckId id = checks.get(i);
          if (batched.containsKey(id)) {
            batchedMillis += verdicts.get(i).counts().getOrDefault(Verdict.MILLIS, 0L);
          }
          boolean isWeak =
              entry instanceof Lesson lesson
                  && Lesson.isBroken(id)
                  && lesson.partOf(id).needsStaleReads();
          if (isWeak && settings.memory() == MemoryModel.SC) {
            judge.rule(Outcome.NOT_SHOWN_HERE, NEEDS_STALE_READS);
          } else if (settings.patch() != null && verdicts.get(i).failure() == Failure.MISMATCH) {
            judge.add(new Finding(engine, "", verdicts.get(i)), Outcome.LEAVES_MODEL, LEAVES_MODEL);
          } else {
            judge.add(
                new Finding(engine, labelOf(entry, id), verdicts.get(i)),
                expectedOf(entry, id),
                isWeak ? MemoryModel.ONLY_WEAK : "");
          }
        }
      }
    }
    return judge.result(Duration.ofNanos(System.nanoTime() - start).plusMillis(batchedMillis));
  }

  private List<Verdict> verdicts(Engine engine, List<CheckId> checks) {
    return switch (engine) {
      case JUNIT -> code.run(engine, checks, base, List.of());
      case EXPLORER, LINCHECK, JCSTRESS ->
          checks.stream().map(id -> Objects.requireNonNull(batched.get(id))).toList();
      case TLC ->
          checks.stream()
              .map(
                  id ->
                      id.resolve() instanceof ModelCheck model
                          ? tlc.run(model)
                          : conformance.run(id, base))
              .toList();
    };
  }

  private void runRace(Race race, Judge judge) {
    Overlay overlay;
    try {
      overlay = base.plus(race.patch(), Overlay.Scope.NEIGHBOURS, workspace.newFolder("race"));
    } catch (BadInputException stale) {
      judge.rule(Outcome.INCONCLUSIVE, String.valueOf(stale.getMessage()));
      return;
    }
    String obstacle = null;
    boolean hasRun = false;
    for (Race.Expectation expectation : race.expectations()) {
      if (!settings.runs(expectation.engine())) {
        continue;
      }
      if (expectation.engine() == Engine.JCSTRESS
          && race.needsWeakMemory()
          && Machine.hasStrongMemory()) {
        obstacle =
            "it needs a processor that reorders more than " + Machine.architecture() + " does";
      } else if (expectation.needsStaleReads() && settings.memory() == MemoryModel.SC) {
        obstacle = NEEDS_STALE_READS;
      } else {
        hasRun = true;
        judge.add(
            findingUnder(overlay, race.breaks(), expectation),
            expectation.failure(),
            expectation.shows());
      }
    }
    if (!hasRun && obstacle != null) {
      judge.rule(Outcome.NOT_SHOWN_HERE, obstacle);
    }
  }

  /** The first verdict that does not hold, of the claim's checks for the engine. */
  private Finding findingUnder(Overlay overlay, Claim claim, Race.Expectation expectation) {
    Engine engine = expectation.engine();
    // Lincheck's stress mode is left out: it would catch the race only now and then.
    List<CheckId> checks =
        claim.checksOf(
            engine,
            check -> check.runsTheCode() && (engine == Engine.JCSTRESS || !check.samples()));
    List<Verdict> verdicts;
    if (engine == Engine.EXPLORER || engine == Engine.JUNIT) {
      verdicts = code.race(engine, claim.idOf(0), checks, overlay, expectation.failure());
    } else {
      // In a JVM of its own, so that it leaves no threads or state behind for the engine.
      List<Verdict> wrongAlone =
          code.race(Engine.JUNIT, claim.idOf(0), List.of(), overlay, expectation.failure());
      if (!wrongAlone.isEmpty()) {
        return new Finding(engine, "", wrongAlone.get(0));
      }
      verdicts =
          switch (engine) {
            case JCSTRESS -> stress.hunt(checks, overlay);
            case TLC -> checks.stream().map(id -> conformance.run(id, overlay)).toList();
            default ->
                code.run(engine, checks, overlay, List.of(), CodeChild.Purpose.FIRST_VIOLATION);
          };
    }
    int decisive =
        IntStream.range(0, verdicts.size())
            .filter(i -> verdicts.get(i).status() != Verdict.Status.HOLDS)
            .findFirst()
            .orElse(0);
    return new Finding(engine, labelOf(claim, checks.get(decisive)), verdicts.get(decisive));
  }

  private static @Nullable Failure expectedOf(Entry entry, CheckId id) {
    if (entry instanceof Lesson lesson) {
      return Lesson.isBroken(id) ? lesson.partOf(id).failure() : null;
    }
    return entry instanceof Claim claim ? claim.refutedBy() : null;
  }

  private static String labelOf(Entry entry, CheckId id) {
    return entry instanceof Lesson lesson
        ? lesson.partOf(id).title() + (Lesson.isBroken(id) ? "" : ", repaired")
        : id.resolve().label();
  }
}
