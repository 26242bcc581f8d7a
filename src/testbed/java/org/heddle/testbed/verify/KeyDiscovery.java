package org.heddle.testbed.verify;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.heddle.testbed.explorer.Explorer;
import org.heddle.testbed.scenario.Scenario;
import org.heddle.testbed.scenario.Thrown;
import org.heddle.testbed.workload.Operation;
import org.jspecify.annotations.Nullable;

/**
 * Finds by trial the keys for a map or a set: those that it takes, and those that do and do not
 * share each part of its state.
 */
record KeyDiscovery<T>(Subject subject, Supplier<T> factory, Operation<? super T> insertion) {
  private static final int KEYS_NAMED = 3;
  private static final int MOST_WAYS = 4;

  /** The numberings that suit the class, without the keys that it refuses. */
  List<ElementNumbering> usual() {
    List<ElementNumbering> all =
        subject.target.takesAnyKey
            ? List.of(
                ElementNumbering.COLLIDING,
                ElementNumbering.COUNTING,
                ElementNumbering.EQUAL_HASHES)
            : List.of(ElementNumbering.COLLIDING, ElementNumbering.COUNTING);
    Map<Integer, Thrown> refused = new TreeMap<>();
    List<ElementNumbering> kept =
        all.stream()
            .map(numbering -> withoutRefused(numbering, refused))
            .filter(numbering -> numbering.numbers().size() >= 2)
            .toList();
    if (kept.isEmpty()) {
      return all; // A class that takes no keys is wrong.
    }
    refused.entrySet().stream()
        .collect(
            Collectors.groupingBy(
                Map.Entry::getValue, Collectors.mapping(Map.Entry::getKey, Collectors.toList())))
        .forEach(
            (thrown, keys) ->
                subject.notChecked.put(nameOf(keys), "left out, since inserting one " + thrown));
    return kept;
  }

  /**
   * A numbering for each way in which two keys can share state, such as a lock but no bin, that no
   * usual one shows.
   */
  List<ElementNumbering> bySharing(List<ElementNumbering> usual) {
    List<ElementNumbering> plain =
        usual.stream().filter(numbering -> numbering.note().isEmpty()).toList();
    List<Integer> keys =
        plain.stream()
            .flatMap(numbering -> numbering.numbers().stream())
            .distinct()
            .sorted()
            .toList();
    if (keys.isEmpty()) {
      return List.of();
    }
    Set<Integer> ofFirst = footprintOf(keys.get(0));
    Map<Set<Integer>, List<Integer>> byShared = new LinkedHashMap<>();
    for (int key : keys.subList(1, keys.size())) {
      Set<Integer> shared =
          footprintOf(key).stream().filter(ofFirst::contains).collect(Collectors.toSet());
      byShared.computeIfAbsent(shared, any -> new ArrayList<>(List.of(keys.get(0)))).add(key);
    }
    return byShared.values().stream()
        .filter(
            alike ->
                plain.stream()
                    .noneMatch(
                        numbering ->
                            numbering.of(1) == keys.get(0) && alike.contains(numbering.of(2))))
        .limit(MOST_WAYS)
        .map(
            alike ->
                new ElementNumbering(
                    ", with keys found by trial",
                    Stream.concat(alike.stream(), keys.stream()).distinct().toList()))
        .toList();
  }

  private ElementNumbering withoutRefused(
      ElementNumbering numbering, Map<Integer, Thrown> refused) {
    List<Integer> kept = new ArrayList<>(numbering.numbers());
    List<@Nullable Object> inTurn = insert(kept).results();
    for (int i = 0; i < inTurn.size(); i++) {
      Integer key = numbering.numbers().get(i);
      // What it throws only when it has other keys is for the claims to judge.
      if (inTurn.get(i) instanceof Thrown
          && insert(List.of(key)).results().stream()
                  .flatMap(Stream::ofNullable)
                  .findFirst()
                  .orElse(key)
              instanceof Thrown thrown) {
        refused.put(key, thrown);
        kept.remove(key);
      }
    }
    return new ElementNumbering(numbering.note(), kept);
  }

  private SequentialRun insert(List<Integer> keys) {
    return SequentialRun.of(
        subject, factory, keys.stream().map(key -> insertion.with(subject.elements, key)).toList());
  }

  private Set<Integer> footprintOf(int key) {
    Scenario<T> scenario =
        Scenario.<T>of("a trial of a key", factory)
            .thread(insertion.with(subject.elements, key))
            .withSteadyClock();
    return Explorer.footprint(subject.tearingDown(scenario), subject.effort);
  }

  private static String nameOf(List<Integer> keys) {
    return "the keys "
        + keys.stream().limit(KEYS_NAMED).map(String::valueOf).collect(Collectors.joining(", "))
        + (keys.size() > KEYS_NAMED ? " and " + (keys.size() - KEYS_NAMED) + " more" : "");
  }
}
