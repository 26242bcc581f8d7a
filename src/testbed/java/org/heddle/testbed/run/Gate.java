package org.heddle.testbed.run;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletionService;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.heddle.testbed.catalogue.Entry;
import org.heddle.testbed.check.CheckCoverage;
import org.heddle.testbed.child.Pinning;
import org.heddle.testbed.child.Waits;
import org.heddle.testbed.child.Workspace;

/**
 * Runs entries: first all that can run side by side, and then the checks on real threads, with the
 * machine to themselves.
 */
public final class Gate {
  /** Starting jcstress or Lincheck takes longer than a test does, so entries go in batches. */
  private static final int SAMPLED_AT_ONCE = 40;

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
    Map<String, Result> results = new HashMap<>();
    Consumer<Result> keep =
        result -> {
          results.put(result.entry().name(), result);
          progress.judged(result);
        };
    ExecutorService pool = Executors.newFixedThreadPool(settings.jobs());
    try (Workspace workspace = new Workspace()) {
      Pinning pinning = Pinning.among(Math.min(settings.jobs(), entries.size()));
      EntryRunner runner = new EntryRunner(settings, workspace, pinning);
      searchAll(entries, runner, pool, keep);
      runner.finishSearching();
      sampleAll(entries.stream().filter(runner::samples).toList(), runner, keep);
      runner.finishSearching();
      jvmFlags = workspace.flags();
      coverages = runner.coverages();
      return entries.stream()
          .map(entry -> Objects.requireNonNull(results.get(entry.name())))
          .toList();
    } catch (InterruptedException e) {
      throw Waits.interrupted();
    } finally {
      pool.shutdownNow();
    }
  }

  private void searchAll(
      List<Entry> entries, EntryRunner runner, Executor pool, Consumer<Result> keep)
      throws InterruptedException {
    CompletionService<Optional<Result>> searches = new ExecutorCompletionService<>(pool);
    for (Entry entry : entries) {
      var unused = searches.submit(() -> search(entry, runner));
    }
    for (int left = entries.size(); left > 0; left--) {
      Waits.resultOf(searches.take()).ifPresent(keep);
    }
  }

  /** Gives the entry's result, unless that has to wait for real threads. */
  private Optional<Result> search(Entry entry, EntryRunner runner) {
    progress.started(entry.name());
    runner.search(entry);
    Optional<Result> result =
        runner.samples(entry) ? Optional.empty() : Optional.of(runner.judge(entry));
    progress.ended(entry.name());
    return result;
  }

  private void sampleAll(List<Entry> entries, EntryRunner runner, Consumer<Result> keep) {
    for (int from = 0; from < entries.size(); from += SAMPLED_AT_ONCE) {
      List<Entry> batch = entries.subList(from, Math.min(entries.size(), from + SAMPLED_AT_ONCE));
      String work =
          "on real threads: "
              + batch.get(0).name()
              + (batch.size() > 1 ? " and " + (batch.size() - 1) + " more" : "");
      progress.started(work);
      runner.sample(batch);
      batch.forEach(entry -> keep.accept(runner.judge(entry)));
      progress.ended(work);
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
}
