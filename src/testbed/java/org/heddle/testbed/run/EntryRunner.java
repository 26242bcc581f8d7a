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
import org.heddle.testbed.check.Engine;
import org.heddle.testbed.check.Failure;
import org.heddle.testbed.check.Machine;
import org.heddle.testbed.check.Verdict;
import org.heddle.testbed.child.ChildJvm;
import org.heddle.testbed.child.Pinning;
import org.heddle.testbed.child.Workspace;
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
  private final Settings settings;
  private final Workspace workspace;
  private final Overlay base;
  private final CodeEngine code;
  private final StressEngine stress;
  private final TlcEngine tlc;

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
    code = new CodeEngine(jvm, settings.depth(), pinning);
    stress = new StressEngine(jvm, settings.depth());
    tlc = new TlcEngine(jvm, settings.depth());
  }

  /** Does all the jcstress work of the entries: one batch, and one more for each race. */
  void sample(List<Entry> entries) {
    List<StressEngine.Job> batch = new ArrayList<>();
    for (Entry entry : entries) {
      if (entry instanceof Declared declared) {
        for (CheckId id : declared.checksOf(Engine.JCSTRESS)) {
          batch.add(new StressEngine.Job(id, expectedOf(entry, id) != null));
        }
      } else if (entry instanceof Race race && race.engine() == Engine.JCSTRESS) {
        sampledRaces.put(race.name(), run(race));
      }
    }
    remember(batch.stream().map(StressEngine.Job::check).toList(), stress.run(batch, base));
  }

  /** Runs entries whose explorer checks share one child JVM, since starting it takes seconds. */
  List<Result> run(List<Entry> group) {
    List<CheckId> shared = new ArrayList<>();
    for (Entry entry : group) {
      if (entry instanceof Declared declared && settings.runs(Engine.EXPLORER)) {
        shared.addAll(declared.checksOf(Engine.EXPLORER));
      }
    }
    boolean isCovered = group.get(0) instanceof Claim && settings.patch() == null;
    remember(
        shared,
        code.run(
            Engine.EXPLORER, shared, base, isCovered ? settings.coverageArguments() : List.of()));
    return group.stream().map(this::run).toList();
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
    for (Engine engine : entry.engines().stream().filter(settings::runs).toList()) {
      if (entry instanceof Race race) {
        runRace(race, judge);
      } else if (entry instanceof Declared declared) {
        List<CheckId> checks = declared.checksOf(engine);
        List<Verdict> verdicts = verdicts(engine, checks);
        for (int i = 0; i < checks.size(); i++) {
          CheckId id = checks.get(i);
          if (engine == Engine.EXPLORER) {
            batchedMillis += verdicts.get(i).counts().getOrDefault(Verdict.MILLIS, 0L);
          }
          judge.add(
              new Finding(engine, labelOf(entry, id), verdicts.get(i)), expectedOf(entry, id), "");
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
      case TLC -> checks.stream().map(id -> tlc.run((ModelCheck) id.resolve())).toList();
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
    if (race.needsWeakMemory() && Machine.hasStrongMemory()) {
      judge.rule(
          Outcome.NOT_SHOWN_HERE,
          "it needs a processor that reorders more than " + Machine.architecture() + " does");
      return;
    }
    List<Verdict> verdicts = verdictsUnder(race, overlay);
    Verdict decisive =
        verdicts.stream()
            .filter(verdict -> verdict.status() != Verdict.Status.HOLDS)
            .findFirst()
            .orElse(verdicts.get(0));
    judge.add(new Finding(race.engine(), "", decisive), race.expected(), race.shows());
  }

  private List<Verdict> verdictsUnder(Race race, Overlay overlay) {
    List<CheckId> checks = race.breaks().checksOf(race.engine());
    if (race.engine() != Engine.JCSTRESS) {
      return code.race(race.engine(), checks.get(0), checks, overlay, race.expected());
    }
    List<Verdict> wrongAlone =
        code.race(Engine.JUNIT, checks.get(0), List.of(), overlay, race.expected());
    return wrongAlone.isEmpty() ? stress.hunt(checks, overlay) : wrongAlone;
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
        : "";
  }
}
