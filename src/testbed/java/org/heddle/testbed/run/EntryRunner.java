package org.heddle.testbed.run;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.heddle.testbed.catalogue.CheckId;
import org.heddle.testbed.catalogue.Claim;
import org.heddle.testbed.catalogue.Declared;
import org.heddle.testbed.catalogue.Entry;
import org.heddle.testbed.catalogue.Lesson;
import org.heddle.testbed.catalogue.Race;
import org.heddle.testbed.check.BadInputException;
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

  private final Map<CheckId, Verdict> verdicts = new ConcurrentHashMap<>();
  private final Map<String, Duration> searchTimes = new ConcurrentHashMap<>();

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

  /** Whether the entry has checks on real threads, which need the machine to themselves. */
  boolean samples(Entry entry) {
    return entry instanceof Declared declared
        ? declared.checks().stream().anyMatch(check -> check.samples() && settings.runs(check))
        : settings.runs(Engine.JCSTRESS) && entry.engines().contains(Engine.JCSTRESS);
  }

  /** Runs the checks of a claim or a lesson, but for those on real threads. */
  void search(Entry entry) {
    if (!(entry instanceof Declared declared)) {
      return;
    }
    long start = System.nanoTime();
    for (Engine engine : entry.engines()) {
      List<CheckId> checks =
          declared.checksOf(engine, check -> !check.samples() && settings.runs(check));
      boolean isCovered =
          engine == Engine.EXPLORER && entry instanceof Claim && settings.patch() == null;
      remember(
          checks,
          engine == Engine.TLC
              ? checks.stream().map(this::underTlc).toList()
              : code.run(
                  engine, checks, base, isCovered ? settings.coverageArguments() : List.of()));
    }
    searchTimes.put(entry.name(), Duration.ofNanos(System.nanoTime() - start));
  }

  private Verdict underTlc(CheckId id) {
    return id.resolve() instanceof ModelCheck model ? tlc.run(model) : conformance.run(id, base);
  }

  /** Runs the checks on real threads of the claims and lessons among the entries. */
  void sample(List<Entry> entries) {
    List<StressEngine.Job> jobs = new ArrayList<>();
    List<CheckId> specs = new ArrayList<>();
    for (Entry entry : entries) {
      if (entry instanceof Declared declared) {
        for (CheckId id : declared.checksOf(Engine.JCSTRESS, settings::runs)) {
          jobs.add(new StressEngine.Job(id, expectedOf(entry, id) != null));
        }
        specs.addAll(
            declared.checksOf(Engine.LINCHECK, check -> check.samples() && settings.runs(check)));
      }
    }
    remember(jobs.stream().map(StressEngine.Job::check).toList(), stress.run(jobs, base));
    remember(specs, code.run(Engine.LINCHECK, specs, base, List.of()));
  }

  /** Ends the JVMs that wait for further searches. */
  void finishSearching() {
    code.finish();
  }

  Map<Class<?>, CheckCoverage> coverages() {
    return code.coverages();
  }

  private void remember(List<CheckId> checks, List<Verdict> given) {
    IntStream.range(0, checks.size()).forEach(i -> verdicts.put(checks.get(i), given.get(i)));
  }

  /** Gives the result of a claim or a lesson whose checks have all run. A race is run now. */
  Result judge(Entry entry) {
    long start = System.nanoTime();
    Duration earlier = searchTimes.getOrDefault(entry.name(), Duration.ZERO);
    Judge judge = new Judge(entry);
    if (entry instanceof Race race) {
      runRace(race, judge);
    } else if (entry instanceof Declared declared) {
      for (Engine engine : entry.engines()) {
        for (CheckId id : declared.checksOf(engine, settings::runs)) {
          Verdict verdict = Objects.requireNonNull(verdicts.get(id));
          if (id.resolve().samples()) {
            earlier = earlier.plusMillis(verdict.counts().getOrDefault(Verdict.MILLIS, 0L));
          }
          add(entry, id, verdict, judge);
        }
      }
    }
    return judge.result(earlier.plusNanos(System.nanoTime() - start));
  }

  private void add(Entry entry, CheckId id, Verdict verdict, Judge judge) {
    Engine engine = id.resolve().engine();
    boolean isWeak =
        entry instanceof Lesson lesson
            && Lesson.isBroken(id)
            && lesson.partOf(id).needsStaleReads();
    if (isWeak && settings.memory() == MemoryModel.SC) {
      judge.rule(Outcome.NOT_SHOWN_HERE, NEEDS_STALE_READS);
    } else if (settings.patch() != null && verdict.failure() == Failure.MISMATCH) {
      judge.add(new Finding(engine, "", verdict), Outcome.LEAVES_MODEL, LEAVES_MODEL);
    } else {
      judge.add(
          new Finding(engine, labelOf(entry, id), verdict),
          expectedOf(entry, id),
          isWeak ? MemoryModel.ONLY_WEAK : "");
    }
  }

  private void runRace(Race race, Judge judge) {
    if (settings.runs(Engine.EXPLORER) && race.engines().contains(Engine.EXPLORER)) {
      code.expectRace();
    }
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
        judge.add(
            findingUnder(overlay, race.breaks(), expectation, hasRun),
            expectation.failure(),
            expectation.shows());
        hasRun = true;
      }
    }
    if (!hasRun && obstacle != null) {
      judge.rule(Outcome.NOT_SHOWN_HERE, obstacle);
    }
  }

  /**
   * The first verdict that does not hold, of the claim's checks for the engine.
   *
   * @param wasTriedAlone whether the patched class has been tried on one thread for another engine
   */
  private Finding findingUnder(
      Overlay overlay, Claim claim, Race.Expectation expectation, boolean wasTriedAlone) {
    Engine engine = expectation.engine();
    // Lincheck's stress mode is left out: it would catch the race only now and then.
    List<CheckId> checks =
        claim.checksOf(
            engine,
            check -> check.runsTheCode() && (engine == Engine.JCSTRESS || !check.samples()));
    List<Verdict> found;
    if (engine == Engine.EXPLORER || engine == Engine.JUNIT) {
      found = code.race(engine, claim.idOf(0), checks, overlay, expectation.failure());
    } else {
      // In a JVM of its own, so that it leaves no threads or state behind for the engine.
      List<Verdict> wrongAlone =
          wasTriedAlone
              ? List.of()
              : code.race(Engine.JUNIT, claim.idOf(0), List.of(), overlay, expectation.failure());
      if (!wrongAlone.isEmpty()) {
        return new Finding(engine, "", wrongAlone.get(0));
      }
      found =
          switch (engine) {
            case JCSTRESS -> stress.hunt(checks, overlay);
            case TLC -> checks.stream().map(id -> conformance.run(id, overlay)).toList();
            default ->
                code.run(engine, checks, overlay, List.of(), CodeChild.Purpose.FIRST_VIOLATION);
          };
    }
    int decisive =
        IntStream.range(0, found.size())
            .filter(i -> found.get(i).status() != Verdict.Status.HOLDS)
            .findFirst()
            .orElse(0);
    return new Finding(engine, labelOf(claim, checks.get(decisive)), found.get(decisive));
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
