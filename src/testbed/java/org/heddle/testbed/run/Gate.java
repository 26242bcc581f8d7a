package org.heddle.testbed.run;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.Collectors;
import org.heddle.testbed.catalogue.Claim;
import org.heddle.testbed.catalogue.Entry;
import org.heddle.testbed.check.CheckCoverage;
import org.heddle.testbed.check.Engine;
import org.heddle.testbed.child.Pinning;
import org.heddle.testbed.child.Workspace;

/**
 * Runs entries: first the checks on real threads, with the machine to itself, and then the rest.
 */
public final class Gate {
  private static final int CLAIMS_PER_JVM = 8;
  private static final String LINCHECK_STRESS = "Lincheck's stress mode";

  private final Settings settings;
  private final Progress progress;
  private Map<String, List<String>> jvmFlags = Map.of();
  private Map<Class<?>, CheckCoverage> coverages = Map.of();

  public Gate(Settings settings, Progress progress) {
    this.settings = settings;
    this.progress = progress;
  }

  /**
   * Runs the entries, and returns their results in the same order.
   *
   * @throws org.heddle.testbed.check.BadInputException if the user's patch does not apply or
   *     compile
   */
  public List<Result> run(List<Entry> entries) {
    ExecutorService pool = Executors.newFixedThreadPool(settings.jobs());
    try (Workspace workspace = new Workspace()) {
      List<List<Entry>> groups = groupsOf(entries);
      Pinning pinning = Pinning.among(Math.min(settings.jobs(), groups.size()));
      EntryRunner runner = new EntryRunner(settings, workspace, pinning);
      if (needs(Engine.JCSTRESS, entries)) {
        progress.started("jcstress");
        runner.runJcstress(entries);
        progress.ended("jcstress");
      }
      if (needs(Engine.LINCHECK, entries)) {
        progress.started(LINCHECK_STRESS);
        runner.runLincheckStress(entries);
        progress.ended(LINCHECK_STRESS);
      }
      Map<String, CompletableFuture<Result>> pending = new HashMap<>();
      for (List<Entry> group : groups) {
        CompletableFuture<List<Result>> work =
            CompletableFuture.supplyAsync(() -> run(runner, group), pool);
        group.forEach(
            entry ->
                pending.put(entry.name(), work.thenApply(all -> all.get(group.indexOf(entry)))));
      }
      List<Result> results = new ArrayList<>();
      for (Entry entry : entries) {
        Result result = Objects.requireNonNull(pending.get(entry.name())).join();
        results.add(result);
        progress.judged(result);
      }
      jvmFlags = workspace.flags();
      coverages = runner.coverages();
      return results;
    } catch (CompletionException e) {
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    } finally {
      pool.shutdownNow();
    }
  }

  /** The flags that the child JVMs of the last run had, by engine. */
  public Map<String, List<String>> jvmFlags() {
    return jvmFlags;
  }

  /**
   * What the last run has reached of a class. Its helpers may be others' too, so the races of every
   * claim count.
   */
  public CheckCoverage coverageOf(Class<?> type) {
    Set<String> raced =
        coverages.values().stream()
            .flatMap(coverage -> coverage.racedLines().stream())
            .collect(Collectors.toSet());
    return CheckCoverage.ofLines(
        coverages.getOrDefault(type, CheckCoverage.NONE).sharedLines(), raced);
  }

  private boolean needs(Engine engine, List<Entry> entries) {
    return settings.runs(engine)
        && entries.stream().anyMatch(entry -> entry.engines().contains(engine));
  }

  /** Puts neighbouring claims together, as long as that leaves work for every job. */
  private List<List<Entry>> groupsOf(List<Entry> entries) {
    int size = Math.min(CLAIMS_PER_JVM, entries.size() / settings.jobs());
    List<List<Entry>> groups = new ArrayList<>();
    List<Entry> claims = new ArrayList<>();
    for (Entry entry : entries) {
      if (!(entry instanceof Claim)) {
        groups.add(List.of(entry));
        continue;
      }
      if (claims.isEmpty() || claims.size() >= size) {
        claims = new ArrayList<>();
        groups.add(claims);
      }
      claims.add(entry);
    }
    return groups;
  }

  private List<Result> run(EntryRunner runner, List<Entry> group) {
    String work =
        group.get(0).name() + (group.size() > 1 ? " and " + (group.size() - 1) + " more" : "");
    progress.started(work);
    List<Result> results = runner.run(group);
    progress.ended(work);
    return results;
  }
}
