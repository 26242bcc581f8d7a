package org.heddle.testbed.contract;

import java.util.Arrays;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.Spliterator;
import org.heddle.testbed.explorer.runtime.UnobservedState;
import org.heddle.testbed.scenario.Op;

/** The calls that scenarios make on a set or a list. */
public final class ElementOps {
  public static final Op<Collection<Object>> SIZE = Op.of("size()", all -> all.size());
  public static final Op<Collection<Object>> CLEAR = Op.run("clear()", all -> all.clear());

  /** Gives the list of what an iterator returns. */
  public static final Op<Collection<Object>> ITERATE =
      Op.of("iterate", all -> rest(all.iterator()));

  /** Splits a spliterator once, and gives the list of what the two parts return. */
  public static final Op<Collection<Object>> SPLITERATE =
      Op.of("spliterate", all -> inTwoParts(all.spliterator()));

  public static final Op<Collection<Object>> TO_ARRAY =
      Op.of("toArray()", all -> Arrays.asList(all.toArray()));

  private ElementOps() {}

  public static Op<Collection<Object>> add(Object element) {
    return Op.of("add(" + element + ")", all -> all.add(element));
  }

  public static Op<Collection<Object>> remove(Object element) {
    return Op.of("remove(" + element + ")", all -> all.remove(element));
  }

  public static Op<Collection<Object>> contains(Object element) {
    return Op.of("contains(" + element + ")", all -> all.contains(element));
  }

  public static Op<Collection<Object>> addAll(Object... elements) {
    List<Object> added = List.of(elements);
    return Op.of("addAll(" + added + ")", all -> all.addAll(added));
  }

  /** The calls that change or read several elements at once, over the elements 1, 2 and 3. */
  static List<Op<Collection<Object>>> bulk() {
    List<Object> firstTwo = List.of(1, 2);
    List<Object> lastTwo = List.of(2, 3);
    return List.of(
        addAll(2, 3),
        Op.of("removeAll(" + firstTwo + ")", all -> all.removeAll(firstTwo)),
        Op.of("retainAll([3])", all -> all.retainAll(List.of(3))),
        Op.of("removeIf(not 2)", all -> all.removeIf(element -> !element.equals(2))),
        Op.of("containsAll(" + lastTwo + ")", all -> all.containsAll(lastTwo)),
        CLEAR,
        SIZE);
  }

  /** The list of what the iterator has left. */
  static List<Object> rest(Iterator<?> iterator) {
    List<Object> seen = UnobservedState.newList();
    while (iterator.hasNext()) {
      UnobservedState.add(seen, iterator.next());
    }
    return seen;
  }

  /** The list of what the spliterator has left, of which it first hands over a part. */
  static List<Object> inTwoParts(Spliterator<?> spliterator) {
    List<Object> seen = UnobservedState.newList();
    Spliterator<?> part = spliterator.trySplit();
    if (part != null) {
      part.forEachRemaining(element -> UnobservedState.add(seen, element));
    }
    spliterator.forEachRemaining(element -> UnobservedState.add(seen, element));
    return seen;
  }
}
