package org.heddle.testbed.mutate;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.TreeMap;
import org.heddle.testbed.overlay.CarriedFiles;
import org.heddle.testbed.overlay.Javac;

/** Derives mutants, and draws a sample of them. */
public final class Mutants {
  private Mutants() {}

  /** Every mutant of the library. Some may not compile. */
  public static List<Mutant> ofTheLibrary() {
    Map<String, String> sources = new TreeMap<>();
    CarriedFiles.list(CarriedFiles.LIBRARY, ".java")
        .forEach(path -> sources.put(path, CarriedFiles.read(path).orElseThrow()));
    return of(sources);
  }

  /** Every mutant of the texts, which are given by path. */
  static List<Mutant> of(Map<String, String> sources) {
    List<Mutant> mutants = new ArrayList<>();
    Javac.analyze(
        sources,
        (trees, unit) -> {
          SourceFile file =
              new SourceFile(
                  trees, unit, Objects.requireNonNull(sources.get(unit.getSourceFile().getName())));
          new MemoryFaults(file).derive();
          new OrderingFaults(file).derive();
          new Rechecks(file).derive();
          new LockingFaults(file).derive();
          mutants.addAll(file.mutants);
        });
    return mutants;
  }

  /**
   * The mutants in the order in which they are drawn: one of each package in turn. A mutant's place
   * in its package depends only on its name and the seed, so an edit elsewhere leaves a sample
   * alone.
   */
  static List<Mutant> drawn(List<Mutant> mutants, long seed) {
    Map<String, Integer> taken = new HashMap<>();
    Map<String, Integer> rounds = new HashMap<>();
    List<Mutant> shuffled = new ArrayList<>(mutants);
    shuffled.sort(
        Comparator.comparingLong(
            mutant ->
                new SplittableRandom(seed * 1_000_000_007L + mutant.name().hashCode()).nextLong()));
    shuffled.forEach(
        mutant -> rounds.put(mutant.name(), taken.merge(mutant.packageName(), 1, Integer::sum)));
    shuffled.sort(Comparator.comparingInt(mutant -> rounds.getOrDefault(mutant.name(), 0)));
    return shuffled;
  }
}
