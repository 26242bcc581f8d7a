package org.heddle.testbed.report;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.heddle.testbed.check.BadInputException;
import org.heddle.testbed.report.RunRecord.EntryRecord;

/** The shards of one run, by their number. */
public record MergedRun(SortedMap<Integer, RunRecord> shards) {
  private static final int MISSING_NAMED = 10;

  /**
   * Sorts result files into runs. Shards belong together if they ran the same command in the same
   * way, on one architecture and one release of Java.
   *
   * @throws BadInputException if a shard is there twice
   */
  public static List<MergedRun> of(Map<Path, RunRecord> files) {
    Map<Object, MergedRun> runs = new LinkedHashMap<>();
    Map<List<Object>, Path> origins = new HashMap<>();
    files.forEach(
        (file, run) -> {
          Shard shard = Shard.parse(run.shard());
          Object identity =
              shard.equals(Shard.WHOLE)
                  ? file
                  : Arrays.asList(
                      run.command(),
                      run.depth(),
                      run.patch(),
                      run.jvmArguments(),
                      shard.count(),
                      architectureOf(run),
                      releaseOf(run));
          Path other = origins.put(List.of(identity, shard), file);
          if (other != null) {
            throw new BadInputException(
                "shard " + shard + " is there twice: " + other + " and " + file);
          }
          runs.computeIfAbsent(identity, key -> new MergedRun(new TreeMap<>()))
              .shards()
              .put(shard.index(), run);
        });
    return List.copyOf(runs.values());
  }

  public String title() {
    RunRecord first = shards.values().iterator().next();
    return first.command()
        + ", "
        + first.depth()
        + ", on "
        + architectureOf(first)
        + " with Java "
        + releaseOf(first);
  }

  /** The results in the order that they would have in a run that was not split. */
  public List<EntryRecord> results() {
    int longest = shards.values().stream().mapToInt(run -> run.results().size()).max().orElse(0);
    return IntStream.range(0, longest)
        .boxed()
        .flatMap(
            i -> shards.values().stream().flatMap(run -> run.results().stream().skip(i).limit(1)))
        .toList();
  }

  /** What keeps the shards from being one whole run. */
  public List<String> problems() {
    List<String> problems = new ArrayList<>();
    int count = Shard.parse(shards.values().iterator().next().shard()).count();
    IntStream.rangeClosed(1, count)
        .filter(index -> !shards.containsKey(index))
        .limit(MISSING_NAMED)
        .forEach(index -> problems.add("shard " + new Shard(index, count) + " is missing"));
    if (count - shards.size() > MISSING_NAMED) {
      problems.add("so are " + (count - shards.size() - MISSING_NAMED) + " more");
    }
    List<Integer> sizes = shards.values().stream().map(run -> run.results().size()).toList();
    boolean dealtInTurn =
        sizes.equals(sizes.stream().sorted(Comparator.reverseOrder()).toList())
            && sizes.get(0) - sizes.get(sizes.size() - 1) <= 1;
    List<EntryRecord> results = results();
    if (!dealtInTurn
        || results.stream().map(EntryRecord::name).distinct().count() < results.size()) {
      problems.add(
          "the shards do not fit together: they ran different selections, or different versions");
    }
    if (results.isEmpty()) {
      problems.add("nothing ran");
    }
    return problems;
  }

  /** The machines of a CI matrix differ in their processor's model, so that is left out. */
  private static String architectureOf(RunRecord run) {
    return run.processor().replaceFirst("(?s).*\\((.*)\\)$", "$1");
  }

  private static String releaseOf(RunRecord run) {
    return run.jvm().replaceFirst("(?s).* (\\d+)\\S*$", "$1");
  }
}
