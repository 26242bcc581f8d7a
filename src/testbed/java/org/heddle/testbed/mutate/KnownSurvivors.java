package org.heddle.testbed.mutate;

import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.heddle.testbed.overlay.CarriedFiles;

/** What {@code docs/survivors.md} records of the mutants that are known to survive. */
public final class KnownSurvivors {
  /** A row of its tables: names in backticks, the finding, and the reason. */
  private static final Pattern ROW = Pattern.compile("(?m)^\\| (`.*`) \\| ([a-z ]+) \\| (.*) \\|$");

  private final Map<String, Explanation> byName = new TreeMap<>();

  /**
   * Why one mutant survives.
   *
   * @param finding "harmless", or the kind of blind spot
   */
  public record Explanation(String finding, String reason) {
    public boolean isHarmless() {
      return finding.equals("harmless");
    }
  }

  private KnownSurvivors(String page) {
    ROW.matcher(page)
        .results()
        .forEach(
            row ->
                Stream.of(row.group(1).replace("`", "").split(", ", -1))
                    .forEach(
                        name -> byName.put(name, new Explanation(row.group(2), row.group(3)))));
  }

  public static KnownSurvivors load() {
    return new KnownSurvivors(CarriedFiles.read("docs/survivors.md").orElse(""));
  }

  /** Why the mutant was not killed, if that is on record. */
  public Optional<Explanation> of(MutantResult result) {
    return Optional.ofNullable(
        result.status() == MutantResult.Status.KILLED ? null : byName.get(result.mutant().name()));
  }

  Set<String> names() {
    return byName.keySet();
  }
}
