package org.heddle.testbed.mutate;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The figures of a mutation run, as {@code mutate --json} prints them.
 *
 * @param survived those that no check was violated by, the inconclusive ones included
 * @param leaveModel the survivors that only a check of conformance to a model notices
 * @param harmless the survivors that are on record as changing nothing that a caller can see
 * @param substantial those that are neither harmless nor about memory ordering
 * @param harmfulOrdering those that are about memory ordering, and not harmless
 */
public record Score(
    long seed,
    int killed,
    int survived,
    int inconclusive,
    int leaveModel,
    int harmless,
    Share all,
    Share substantial,
    Share memoryOrdering,
    Share harmfulOrdering,
    Map<String, Share> packages,
    List<Line> mutants) {
  /** So many were killed, of so many. */
  public record Share(int killed, int of) {
    static Share among(Stream<Fate> some) {
      List<Fate> fates = some.toList();
      return new Share(
          (int) fates.stream().filter(fate -> fate.status() == Fate.Status.KILLED).count(),
          fates.size());
    }

    @Override
    public String toString() {
      return killed + " of " + of + " killed" + (of == 0 ? "" : " (" + 100 * killed / of + "%)");
    }
  }

  /** One mutant. */
  public record Line(
      String name,
      Operator operator,
      String file,
      int line,
      Fate.Status status,
      String detail,
      Explanations.@Nullable Explanation explanation) {}

  public static Score of(long seed, List<Fate> fates, Explanations known) {
    Predicate<Fate> isHarmless =
        fate -> known.of(fate).filter(Explanations.Explanation::isHarmless).isPresent();
    Predicate<Fate> isOrdering = fate -> fate.mutant().operator().isMemoryOrdering();
    Share all = Share.among(fates.stream());
    Map<String, Share> packages = new TreeMap<>();
    fates.stream()
        .collect(Collectors.groupingBy(fate -> fate.mutant().packageName()))
        .forEach((name, some) -> packages.put(name, Share.among(some.stream())));
    return new Score(
        seed,
        all.killed(),
        all.of() - all.killed(),
        (int) fates.stream().filter(fate -> fate.status() == Fate.Status.INCONCLUSIVE).count(),
        (int) fates.stream().filter(fate -> fate.status() == Fate.Status.LEAVES_MODEL).count(),
        (int) fates.stream().filter(isHarmless).count(),
        all,
        Share.among(fates.stream().filter(isHarmless.or(isOrdering).negate())),
        Share.among(fates.stream().filter(isOrdering)),
        Share.among(fates.stream().filter(isOrdering.and(isHarmless.negate()))),
        packages,
        fates.stream()
            .map(
                fate ->
                    new Line(
                        fate.mutant().name(),
                        fate.mutant().operator(),
                        fate.mutant().path(),
                        fate.mutant().line(),
                        fate.status(),
                        fate.detail(),
                        known.of(fate).orElse(null)))
            .toList());
  }

  /** The figures for a reader. */
  public List<String> summary() {
    List<String> lines = new ArrayList<>();
    packages.forEach((name, share) -> lines.add(name + ": " + share));
    lines.add(
        "all mutants: "
            + all
            + "; "
            + survived
            + " survived, of which "
            + harmless
            + " are harmless and "
            + inconclusive
            + " inconclusive");
    lines.add("survivors that only conformance to a model notices: " + leaveModel);
    lines.add("neither harmless nor memory ordering: " + substantial);
    lines.add(
        "memory ordering: "
            + memoryOrdering
            + "; of those that are not harmless, "
            + harmfulOrdering);
    return lines;
  }
}
