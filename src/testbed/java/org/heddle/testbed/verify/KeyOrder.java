package org.heddle.testbed.verify;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.heddle.testbed.check.BadInputException;
import org.heddle.testbed.contract.NavigationOperation;
import org.heddle.testbed.scenario.Op;
import org.heddle.testbed.workload.Elements;
import org.jspecify.annotations.Nullable;

/**
 * The order in which a navigable map or set keeps its keys.
 *
 * @param comparator null for their natural order
 * @param source where it comes from, for the reader of a verdict
 */
record KeyOrder(Subject subject, @Nullable Comparator<Object> comparator, String source) {
  /** Each of these begins with the first key. */
  private static final List<String> FROM_THE_FIRST =
      List.of(
          "firstKey()",
          "first()",
          "firstEntry()",
          "pollFirstEntry()",
          "pollFirst()",
          "keySet().iterate",
          "iterate");

  /**
   * What the object's {@code comparator()} says. Without that method, it is the order of the
   * numbers, or the reverse if the greatest is seen to come first.
   */
  @SuppressWarnings("unchecked") // What it cannot compare is left out.
  static <T> KeyOrder of(Subject subject, Supplier<T> factory, SupportedOperations<T> operations) {
    Op<T> ask =
        Op.of(
            "comparator()",
            state ->
                state instanceof SortedMap<?, ?> map
                    ? map.comparator()
                    : ((SortedSet<?>) state).comparator());
    List<@Nullable Object> told = SequentialRun.of(subject, factory, List.of(ask)).results();
    if (!told.isEmpty() && told.get(0) == null) {
      return new KeyOrder(subject, null, "their natural order");
    }
    if (!told.isEmpty() && told.get(0) instanceof Comparator<?> own) {
      return new KeyOrder(subject, (Comparator<Object>) own, "the order of its comparator");
    }
    Comparator<Object> ascending = Comparator.comparingInt(subject.elements::numberOf);
    return givesGreatestFirst(subject, factory, operations)
        ? new KeyOrder(subject, ascending.reversed(), "descending order, as it is seen to")
        : new KeyOrder(subject, ascending, "ascending order");
  }

  /**
   * The numberings, without the keys that cannot be compared or that count as earlier ones.
   *
   * @throws BadInputException if that leaves none
   */
  List<ElementNumbering> distinguishing(List<ElementNumbering> numberings) {
    List<ElementNumbering> kept = new ArrayList<>();
    String problem = "it takes them all for equal";
    for (ElementNumbering numbering : numberings) {
      Set<Object> keys = new TreeSet<>(comparator);
      List<Integer> numbers = new ArrayList<>();
      for (int number : numbering.numbers()) {
        try {
          if (keys.add(subject.elements.key(number))) {
            numbers.add(number);
          }
        } catch (RuntimeException e) {
          problem = e.toString();
        }
      }
      if (numbers.size() < numbering.numbers().size()) {
        subject.notChecked.put(
            "some keys", "left out, since the class's order refuses them or takes them for equal");
      }
      if (numbers.size() >= 2) {
        kept.add(new ElementNumbering(numbering.note(), numbers));
      }
    }
    if (kept.isEmpty()) {
      throw new BadInputException(
          "the keys that are made for "
              + subject.target.className
              + " cannot be put in "
              + source
              + ": "
              + problem
              + ". Name the type of its keys in a subclass, or give them with elements() from JUnit");
    }
    return kept;
  }

  /** The numbers in the order of their keys, of which it keeps one of each that count as equal. */
  List<Integer> sorted(Stream<Integer> numbers) {
    Elements elements = subject.elements;
    Set<Object> keys = new TreeSet<>(comparator);
    numbers.map(elements::key).forEach(keys::add);
    return keys.stream().map(elements::numberOf).toList();
  }

  private static <T> boolean givesGreatestFirst(
      Subject subject, Supplier<T> factory, SupportedOperations<T> operations) {
    List<Op<? super T>> ops = new ArrayList<>();
    operations.insertions().stream()
        .limit(1)
        .forEach(
            put -> Stream.of(2, 3, 1).forEach(key -> ops.add(put.with(subject.elements, key))));
    FROM_THE_FIRST.stream()
        .map(operations::named)
        .flatMap(Optional::stream)
        .limit(1)
        .forEach(first -> ops.add(first.with(subject.elements, 0)));
    List<@Nullable Object> results = SequentialRun.of(subject, factory, ops).results();
    Object first = results.size() == 4 ? results.get(3) : null;
    return Integer.valueOf(3)
        .equals(
            NavigationOperation.keyOf(
                first instanceof List<?> all && !all.isEmpty() ? all.get(0) : first));
  }
}
