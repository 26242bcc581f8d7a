package org.heddle.testbed.catalogue;

import com.github.difflib.DiffUtils;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.heddle.testbed.check.BadInputException;

/** Picks entries by pattern: a class's name, an entry's name or a glob, in any letter case. */
public final class Selection {
  private static final int SUGGESTIONS = 3;

  private final Catalogue catalogue;

  public Selection(Catalogue catalogue) {
    this.catalogue = catalogue;
  }

  /** Every entry that a pattern matches. No patterns match everything. */
  public List<Entry> matching(List<String> patterns) {
    Set<String> names = new HashSet<>();
    orAll(patterns).forEach(pattern -> matching(pattern).forEach(entry -> names.add(entry.name())));
    return named(names);
  }

  /**
   * What a check of the patterns runs. Races and lessons run if they are asked for, or if a pattern
   * matches nothing else.
   */
  public List<Entry> toCheck(List<String> patterns, boolean withRaces) {
    Set<String> names = new HashSet<>();
    for (String pattern : orAll(patterns)) {
      List<Entry> matched = matching(pattern);
      boolean onlyFaults = matched.stream().noneMatch(Claim.class::isInstance);
      for (Entry entry : matched) {
        if (withRaces || onlyFaults || entry instanceof Claim) {
          names.add(entry.name());
        }
        if (withRaces && entry instanceof Claim claim) {
          catalogue.racesOf(claim).forEach(race -> names.add(race.name()));
        }
      }
    }
    return named(names);
  }

  /** The one race, lesson or non-claim that has this name. */
  public Entry toReproduce(String name) {
    List<Entry> matched = matching(name);
    List<Entry> faults =
        matched.stream().filter(entry -> entry.kind() != Entry.Kind.CLAIM).toList();
    if (matched.size() == 1 && faults.size() == 1) {
      return faults.get(0);
    }
    String choices =
        toCheck(List.of(name), true).stream()
            .filter(entry -> entry.kind() != Entry.Kind.CLAIM)
            .map(entry -> "\n  " + entry.name())
            .collect(Collectors.joining());
    throw new BadInputException(
        "\"" + name + "\" is not one race, lesson or non-claim. Choose from:" + choices);
  }

  /** Matches names in any letter case, with * for any characters and ? for one. */
  public static Predicate<String> globOf(String pattern) {
    String regex =
        pattern
            .chars()
            .mapToObj(c -> c == '*' ? ".*" : c == '?' ? "." : Pattern.quote(Character.toString(c)))
            .collect(Collectors.joining())
            .replaceAll("(\\.\\*)+", ".*");
    return Pattern.compile(regex, Pattern.CASE_INSENSITIVE).asMatchPredicate();
  }

  private List<Entry> matching(String pattern) {
    Predicate<String> glob = globOf(pattern);
    List<Entry> matched =
        catalogue.entries().stream().filter(entry -> namesOf(entry).anyMatch(glob)).toList();
    if (matched.isEmpty()) {
      throw new BadInputException(
          "nothing matches \"" + pattern + "\". Nearest: " + nearest(pattern));
    }
    return matched;
  }

  private static Stream<String> namesOf(Entry entry) {
    Entry about = entry instanceof Race race ? race.breaks() : entry;
    String qualified = about instanceof Claim claim ? claim.type().getName() : entry.subject();
    return Stream.of(entry.name(), entry.subject(), qualified);
  }

  private String nearest(String pattern) {
    String wanted = pattern.toLowerCase(Locale.ROOT).replaceAll("[*?]", "");
    Comparator<String> closeness =
        Comparator.comparing((String name) -> !name.toLowerCase(Locale.ROOT).contains(wanted))
            .thenComparingInt(name -> distance(wanted, name.toLowerCase(Locale.ROOT)));
    return catalogue.entries().stream()
        .flatMap(entry -> Stream.of(entry.subject(), entry.name()))
        .distinct()
        .sorted(closeness)
        .limit(SUGGESTIONS)
        .collect(Collectors.joining(", "));
  }

  /** The number of letters that must be added or taken away to turn one text into the other. */
  private static int distance(String from, String to) {
    return DiffUtils.diff(Arrays.asList(from.split("", -1)), Arrays.asList(to.split("", -1)))
        .getDeltas()
        .stream()
        .mapToInt(delta -> delta.getSource().size() + delta.getTarget().size())
        .sum();
  }

  private List<Entry> named(Set<String> names) {
    return catalogue.entries().stream().filter(entry -> names.contains(entry.name())).toList();
  }

  private static List<String> orAll(List<String> patterns) {
    return patterns.isEmpty() ? List.of("*") : patterns;
  }
}
