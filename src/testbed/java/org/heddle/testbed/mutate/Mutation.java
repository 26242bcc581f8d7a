package org.heddle.testbed.mutate;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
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
import org.heddle.testbed.child.Workspace;
import org.heddle.testbed.mutate.Reach.Probe;
import org.heddle.testbed.overlay.Overlay;
import org.heddle.testbed.overlay.Patch;
import org.heddle.testbed.run.Progress;
import org.heddle.testbed.run.Settings;
import org.heddle.testbed.run.Trials;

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
  private final Consumer<Fate> listener;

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
   * @param listener hears of each fate, on the caller's thread
   */
  public Mutation(
      List<Claim> claims,
      List<Claim> others,
      Settings settings,
      Progress progress,
      Consumer<Fate> listener) {
    this.claims = claims;
    this.others = others;
    this.settings = settings;
    this.progress = progress;
    this.listener = listener;
  }

  /** Draws so many of the candidates that compile and that belong to the claims' classes. */
  public List<Fate> run(List<Mutant> candidates, int sample, long seed) {
    ExecutorService pool = Executors.newFixedThreadPool(settings.jobs());
    try (Workspace workspace = new Workspace()) {
      Trials trials = new Trials(workspace, settings);
      progress.started("the lines that each check reaches");
      Reach reach = Reach.of(claims, trials, settings.jobs(), pool);
      progress.ended("the lines that each check reaches");
      List<Compiled> drawn =
          Mutants.drawn(belonging(candidates, reach.files()), seed).stream()
              .flatMap(mutant -> compile(mutant, workspace).stream())
              .limit(sample)
              .toList();
      List<Fate> fates = new ArrayList<>();
      Consumer<Fate> keep = listener.andThen(fates::add);
      List<CompletableFuture<Fate>> pending =
          drawn.stream()
              .map(one -> CompletableFuture.supplyAsync(() -> test(one, reach, trials), pool))
              .toList();
      pending.forEach(fate -> keep.accept(fate.join()));
      return fates;
    } catch (CompletionException e) {
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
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

  private Fate test(Compiled compiled, Reach reach, Trials trials) {
    Mutant mutant = compiled.mutant();
    progress.started(mutant.name());
    try {
      List<Probe> probes = reach.of(mutant);
      if (probes.isEmpty()) {
        return new Fate(mutant, Fate.Status.SURVIVED, "no check reaches it");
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
                : trials.untilViolated(engine, checks, compiled.overlay(), limit);
        ran += verdicts.size();
        for (int i = 0; i < verdicts.size(); i++) {
          Verdict verdict = verdicts.get(i);
          if (verdict.status() == Verdict.Status.VIOLATED) {
            return new Fate(
                mutant, Fate.Status.KILLED, checks.get(i).entry() + " (" + verdict.failure() + ")");
          }
          if (verdict.status() == Verdict.Status.INCONCLUSIVE) {
            trouble = checks.get(i).entry() + ": " + verdict.summary();
          }
        }
      }
      if (!trouble.isEmpty()) {
        return new Fate(mutant, Fate.Status.INCONCLUSIVE, trouble);
      }
      // A model is sequentially consistent, and so blind to a fault of ordering.
      List<CheckId> tied =
          mutant.operator().isMemoryOrdering() ? List.of() : checksFor(Engine.TLC, probes);
      return againstModels(compiled, tied, trials)
          .orElse(
              new Fate(
                  mutant,
                  Fate.Status.SURVIVED,
                  Verdict.count(ran + tied.size(), "check") + " passed"));
    } finally {
      progress.ended(mutant.name());
    }
  }

  /** What the first of these conformance checks that does not hold says of the mutant. */
  private Optional<Fate> againstModels(Compiled compiled, List<CheckId> checks, Trials trials) {
    for (CheckId check : checks) {
      Verdict verdict = trials.conformance(check, compiled.overlay());
      if (verdict.status() == Verdict.Status.HOLDS) {
        continue;
      }
      Reach.requireHolds(
          check.entry(),
          baselines.computeIfAbsent(check, id -> trials.conformance(id, Overlay.NONE)));
      Fate.Status status =
          verdict.status() == Verdict.Status.INCONCLUSIVE
              ? Fate.Status.INCONCLUSIVE
              : verdict.failure() == Failure.MISMATCH
                  ? Fate.Status.LEAVES_MODEL
                  : Fate.Status.KILLED;
      return Optional.of(
          new Fate(compiled.mutant(), status, check.entry() + ": " + verdict.summary()));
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
