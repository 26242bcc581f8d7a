package org.heddle.testbed.mutate;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.heddle.testbed.catalogue.CheckId;
import org.heddle.testbed.catalogue.Claim;
import org.heddle.testbed.check.BadInputException;
import org.heddle.testbed.check.Check;
import org.heddle.testbed.check.Engine;
import org.heddle.testbed.check.Failure;
import org.heddle.testbed.check.Verdict;
import org.heddle.testbed.child.Waits;
import org.heddle.testbed.child.Workspace;
import org.heddle.testbed.mutate.LineCoverage.Probe;
import org.heddle.testbed.overlay.Overlay;
import org.heddle.testbed.overlay.Patch;
import org.heddle.testbed.run.CheckRunner;
import org.heddle.testbed.run.Progress;
import org.heddle.testbed.run.Settings;

/** Runs a sample of mutants against some claims. */
public final class Mutation {
  /** A child gets this, and several times what its checks take on the library as it is. */
  private static final Duration LEAST_TIME = Duration.ofSeconds(20);

  private static final int SLOWDOWN_ALLOWED = 5;

  private static final List<Engine> ENGINES = List.of(Engine.EXPLORER, Engine.JUNIT);

  private final List<Claim> claims;
  private final List<Claim> others;
  private final Settings settings;
  private final Progress progress;
  private final Consumer<MutantResult> listener;

  /** What the conformance checks that have noticed a mutant say of the library as it is. */
  private final Map<CheckId, Verdict> baselines = new ConcurrentHashMap<>();

  /** A claim does not hold even without a mutant, so nothing can be learned from its failing. */
  public static final class UnsoundBaselineException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    UnsoundBaselineException(String message) {
      super(message);
    }
  }

  private record Compiled(Mutant mutant, Overlay overlay) {}

  /**
   * A run against some claims.
   *
   * @param others the claims that are not selected
   * @param listener hears of each result, on the caller's thread
   */
  public Mutation(
      List<Claim> claims,
      List<Claim> others,
      Settings settings,
      Progress progress,
      Consumer<MutantResult> listener) {
    this.claims = claims;
    this.others = others;
    this.settings = settings;
    this.progress = progress;
    this.listener = listener;
  }

  /** Draws so many of the candidates that compile and that belong to the claims' classes. */
  public List<MutantResult> run(List<Mutant> candidates, int sample, long seed) {
    ExecutorService pool = Executors.newFixedThreadPool(settings.jobs());
    try (Workspace workspace = new Workspace()) {
      CheckRunner runner = new CheckRunner(workspace, settings);
      progress.started("the lines that each check reaches");
      LineCoverage coverage = LineCoverage.of(claims, runner, pool);
      progress.ended("the lines that each check reaches");
      List<Compiled> drawn =
          Mutants.drawn(belonging(candidates, coverage.files()), seed).stream()
              .flatMap(mutant -> compile(mutant, workspace).stream())
              .limit(sample)
              .toList();
      List<MutantResult> results = new ArrayList<>();
      Consumer<MutantResult> keep = listener.andThen(results::add);
      List<Future<MutantResult>> pending =
          drawn.stream().map(one -> pool.submit(() -> test(one, coverage, runner))).toList();
      pending.forEach(result -> keep.accept(Waits.resultOf(result)));
      return results;
    } finally {
      pool.shutdownNow();
    }
  }

  /**
   * A package belongs to the claims if they are all of its own. Of any other that they are in, and
   * of the shared helpers, a file belongs if it is a claim's class or is reached by a check.
   */
  private List<Mutant> belonging(List<Mutant> candidates, Set<String> reached) {
    Set<String> packages =
        claims.stream().map(claim -> claim.type().getPackageName()).collect(Collectors.toSet());
    Set<String> files = new HashSet<>(reached);
    claims.forEach(claim -> files.add(claim.type().getName().replace('.', '/') + ".java"));
    Set<String> whole = new HashSet<>(packages);
    others.forEach(claim -> whole.remove(claim.type().getPackageName()));
    Predicate<Mutant> isNear =
        mutant ->
            packages.contains(mutant.packageName()) || mutant.packageName().endsWith(".internal");
    return candidates.stream()
        .filter(
            mutant ->
                whole.contains(mutant.packageName())
                    || (isNear.test(mutant) && files.contains(mutant.file())))
        .toList();
  }

  private static Optional<Compiled> compile(Mutant mutant, Workspace workspace) {
    try {
      return Optional.of(
          new Compiled(
              mutant,
              Overlay.NONE.plus(
                  Patch.parse(mutant.name(), mutant.patch()),
                  Overlay.Scope.FILES,
                  workspace.newFolder("mutant"))));
    } catch (BadInputException doesNotCompile) {
      return Optional.empty();
    }
  }

  private MutantResult test(Compiled compiled, LineCoverage coverage, CheckRunner runner) {
    Mutant mutant = compiled.mutant();
    progress.started(mutant.name());
    try {
      List<Probe> probes = coverage.of(mutant);
      if (probes.isEmpty()) {
        return new MutantResult(mutant, MutantResult.Status.SURVIVED, "no check reaches it");
      }
      Duration limit =
          LEAST_TIME.plusMillis(
              SLOWDOWN_ALLOWED * probes.stream().mapToLong(Probe::millis).max().orElse(0));
      String trouble = "";
      int ran = 0;
      // The junit checks have real threads, and would meet a fault of ordering only by luck.
      for (Engine engine :
          mutant.operator().isMemoryOrdering() ? List.of(Engine.EXPLORER) : ENGINES) {
        List<CheckId> checks = checksFor(engine, probes);
        List<Verdict> verdicts =
            checks.isEmpty()
                ? List.of()
                : runner.untilViolated(engine, checks, compiled.overlay(), limit);
        ran += verdicts.size();
        for (int i = 0; i < verdicts.size(); i++) {
          Verdict verdict = verdicts.get(i);
          if (verdict.status() == Verdict.Status.VIOLATED) {
            return new MutantResult(
                mutant,
                MutantResult.Status.KILLED,
                checks.get(i).entry() + " (" + verdict.failure() + ")");
          }
          if (verdict.status() == Verdict.Status.INCONCLUSIVE) {
            trouble = checks.get(i).entry() + ": " + verdict.summary();
          }
        }
      }
      if (!trouble.isEmpty()) {
        return new MutantResult(mutant, MutantResult.Status.INCONCLUSIVE, trouble);
      }
      // A model is sequentially consistent, and so blind to a fault of ordering.
      List<CheckId> tied =
          mutant.operator().isMemoryOrdering() ? List.of() : checksFor(Engine.TLC, probes);
      return againstModels(compiled, tied, runner)
          .orElse(
              new MutantResult(
                  mutant,
                  MutantResult.Status.SURVIVED,
                  Verdict.count(ran + tied.size(), "check") + " passed"));
    } finally {
      progress.ended(mutant.name());
    }
  }

  /** What the first of these conformance checks that does not hold says of the mutant. */
  private Optional<MutantResult> againstModels(
      Compiled compiled, List<CheckId> checks, CheckRunner runner) {
    for (CheckId check : checks) {
      Verdict verdict = runner.conformance(check, compiled.overlay());
      if (verdict.status() == Verdict.Status.HOLDS) {
        continue;
      }
      LineCoverage.requireHolds(
          check.entry(),
          baselines.computeIfAbsent(check, id -> runner.conformance(id, Overlay.NONE)));
      MutantResult.Status status =
          verdict.status() == Verdict.Status.INCONCLUSIVE
              ? MutantResult.Status.INCONCLUSIVE
              : verdict.failure() == Failure.MISMATCH
                  ? MutantResult.Status.LEAVES_MODEL
                  : MutantResult.Status.KILLED;
      return Optional.of(
          new MutantResult(compiled.mutant(), status, check.entry() + ": " + verdict.summary()));
    }
    return Optional.empty();
  }

  /** Only the explorer tells its lines. Another check counts if its class reaches one. */
  private List<CheckId> checksFor(Engine engine, List<Probe> probes) {
    if (engine == Engine.EXPLORER) {
      return probes.stream().map(Probe::check).toList();
    }
    return claims.stream()
        .filter(claim -> probes.stream().anyMatch(probe -> probe.claim().type() == claim.type()))
        .flatMap(claim -> claim.checksOf(engine, Check::runsTheCode).stream())
        .toList();
  }
}
