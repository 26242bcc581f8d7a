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
public record MutationScore(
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
    static Share among(Stream<MutantResult> some) {
      List<MutantResult> results = some.toList();
      return new Share(
          (int)
              results.stream()
                  .filter(result -> result.status() == MutantResult.Status.KILLED)
                  .count(),
          results.size());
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
      MutantResult.Status status,
      String detail,
      KnownSurvivors.@Nullable Explanation explanation) {}

  public static MutationScore of(long seed, List<MutantResult> results, KnownSurvivors known) {
    Predicate<MutantResult> isHarmless =
        result -> known.of(result).filter(KnownSurvivors.Explanation::isHarmless).isPresent();
    Predicate<MutantResult> isOrdering = result -> result.mutant().operator().isMemoryOrdering();
    Share all = Share.among(results.stream());
    Map<String, Share> packages = new TreeMap<>();
    results.stream()
        .collect(Collectors.groupingBy(result -> result.mutant().packageName()))
        .forEach((name, some) -> packages.put(name, Share.among(some.stream())));
    return new MutationScore(
        seed,
        all.killed(),
        all.of() - all.killed(),
        (int)
            results.stream()
                .filter(result -> result.status() == MutantResult.Status.INCONCLUSIVE)
                .count(),
        (int)
            results.stream()
                .filter(result -> result.status() == MutantResult.Status.LEAVES_MODEL)
                .count(),
        (int) results.stream().filter(isHarmless).count(),
        all,
        Share.among(results.stream().filter(isHarmless.or(isOrdering).negate())),
        Share.among(results.stream().filter(isOrdering)),
        Share.among(results.stream().filter(isOrdering.and(isHarmless.negate()))),
        packages,
        results.stream()
            .map(
                result ->
                    new Line(
                        result.mutant().name(),
                        result.mutant().operator(),
                        result.mutant().path(),
                        result.mutant().line(),
                        result.status(),
                        result.detail(),
                        known.of(result).orElse(null)))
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
