package org.heddle.testbed.run;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.heddle.testbed.catalogue.Entry;
import org.heddle.testbed.check.Engine;
import org.heddle.testbed.child.Workspace;

/** Runs entries: first all that needs jcstress, with the machine to itself, and then the rest. */
public final class Gate {
  private final Settings settings;
  private final Progress progress;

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
      EntryRunner runner = new EntryRunner(settings, workspace);
      if (entries.stream().anyMatch(entry -> entry.engines().contains(Engine.JCSTRESS))
          && settings.runs(Engine.JCSTRESS)) {
        progress.started("jcstress");
        runner.sample(entries);
        progress.ended("jcstress");
      }
      List<CompletableFuture<Result>> pending = new ArrayList<>();
      for (Entry entry : entries) {
        pending.add(CompletableFuture.supplyAsync(() -> run(runner, entry), pool));
      }
      List<Result> results = new ArrayList<>();
      for (CompletableFuture<Result> next : pending) {
        results.add(next.join());
        progress.judged(next.join());
      }
      return results;
    } catch (CompletionException e) {
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    } finally {
      pool.shutdownNow();
    }
  }

  private Result run(EntryRunner runner, Entry entry) {
    progress.started(entry.name());
    Result result = runner.run(entry);
    progress.ended(entry.name());
    return result;
  }
}
