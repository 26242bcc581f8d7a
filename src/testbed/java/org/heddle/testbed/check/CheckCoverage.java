package org.heddle.testbed.check;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * How much of a class some checks have exercised. A line is its file's path, a colon and its
 * number.
 *
 * @param sharedLines the lines of the class's own code that may touch shared state
 * @param racedLines the lines, of any code, on which a thread has been while threads raced
 * @param called the signatures of the methods that scenarios have called through its interfaces
 * @param notChecked what has been left out, each with the reason
 */
public record CheckCoverage(
    Set<String> sharedLines,
    Set<String> racedLines,
    Set<String> called,
    Map<String, String> notChecked) {
  public static final CheckCoverage NONE =
      new CheckCoverage(Set.of(), Set.of(), Set.of(), Map.of());

  public static CheckCoverage ofLines(Set<String> shared, Set<String> raced) {
    return new CheckCoverage(shared, raced, Set.of(), Map.of());
  }

  public CheckCoverage plus(CheckCoverage other) {
    Map<String, String> reasons = new TreeMap<>(notChecked);
    reasons.putAll(other.notChecked);
    return new CheckCoverage(
        union(sharedLines, other.sharedLines),
        union(racedLines, other.racedLines),
        union(called, other.called),
        reasons);
  }

  /**
   * Whether threads have raced on every shared line. A class that has no line numbers has shown
   * nothing.
   */
  public boolean isWhole() {
    return !sharedLines.isEmpty() && racedLines.containsAll(sharedLines);
  }

  /** How many of the shared lines were raced on. */
  public String share() {
    long raced = sharedLines.stream().filter(racedLines::contains).count();
    return sharedLines.isEmpty()
        ? "its own code has no numbered line with a shared access"
        : "threads raced on "
            + raced
            + " of its "
            + Verdict.count(sharedLines.size(), "line")
            + " with shared accesses";
  }

  /** The same, and which lines never were. Of a run of such lines, only the ends are named. */
  public String describe() {
    Map<String, SortedSet<Integer>> byFile = new TreeMap<>();
    for (String line : sharedLines) {
      int colon = line.lastIndexOf(':');
      byFile
          .computeIfAbsent(line.substring(0, colon), file -> new TreeSet<>())
          .add(Integer.valueOf(line.substring(colon + 1)));
    }
    List<String> missed = new ArrayList<>();
    byFile.forEach(
        (file, numbers) -> {
          List<String> ranges =
              rangesOf(List.copyOf(numbers), number -> !racedLines.contains(file + ":" + number));
          if (!ranges.isEmpty()) {
            missed.add(file.substring(file.lastIndexOf('/') + 1) + ":" + String.join(", ", ranges));
          }
        });
    return share() + (missed.isEmpty() ? "" : ", and never on " + String.join("; ", missed));
  }

  private static List<String> rangesOf(List<Integer> numbers, IntPredicate isMissed) {
    List<String> ranges = new ArrayList<>();
    int next = 0;
    while (next < numbers.size()) {
      int first = next;
      while (next < numbers.size() && isMissed.test(numbers.get(next))) {
        next++;
      }
      if (next > first) {
        ranges.add(numbers.get(first) + (next - first > 1 ? "-" + numbers.get(next - 1) : ""));
      }
      next++;
    }
    return ranges;
  }

  private static Set<String> union(Set<String> first, Set<String> second) {
    return Stream.concat(first.stream(), second.stream()).collect(Collectors.toSet());
  }
}
