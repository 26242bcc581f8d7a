package org.heddle.testbed.verify;

import static org.heddle.testbed.verify.Word.Slot.EVERY_KEY;
import static org.heddle.testbed.verify.Word.Slot.FRESH;
import static org.heddle.testbed.verify.Word.Slot.KEY;
import static org.heddle.testbed.verify.Word.Use.ENDING;
import static org.heddle.testbed.verify.Word.Use.INSERT;
import static org.heddle.testbed.verify.Word.Use.OTHER_READ;
import static org.heddle.testbed.verify.Word.Use.OTHER_WRITE;
import static org.heddle.testbed.verify.Word.Use.READ;
import static org.heddle.testbed.verify.Word.Use.READ_AT_REST;
import static org.heddle.testbed.verify.Word.Use.REMOVE;
import static org.heddle.testbed.verify.Word.Use.SPARE_INSERT;
import static org.heddle.testbed.verify.Word.Use.WRITE_AT_REST;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.LinkedBlockingDeque;
import java.util.function.BiFunction;
import org.heddle.testbed.check.BadInputException;
import org.heddle.testbed.contract.DequeOps;
import org.heddle.testbed.contract.ElementOps;
import org.heddle.testbed.contract.ListOps;
import org.heddle.testbed.contract.MapOps;
import org.heddle.testbed.contract.QueueOps;
import org.heddle.testbed.explorer.runtime.ByName;
import org.heddle.testbed.scenario.Op;
import org.jspecify.annotations.Nullable;

/**
 * The calls of one contract, and its sequential specification.
 *
 * @param face the interface that the calls go through
 * @param model makes the specification, for an object that holds at most so many elements
 */
record Vocabulary<T>(
    String name,
    Class<? super T> face,
    Shape shape,
    List<Word<T>> words,
    BiFunction<Integer, Order, T> model) {
  /** How an object keeps what it holds. */
  enum Shape {
    /** In a line, which may have a bound. */
    QUEUE,
    LIST,
    /** By key, so that it matters which keys collide. */
    KEYED,
    CUSTOM
  }

  /** The vocabularies of the target's contracts. */
  static List<Vocabulary<?>> of(Target target) {
    List<Vocabulary<?>> all = new ArrayList<>();
    if (target.specification != null) {
      all.add(custom(target, target.specification));
    }
    if (target.has(Contract.QUEUE)) {
      all.add(target.has(Contract.DEQUE) ? deque() : queue());
    }
    if (target.has(Contract.MAP)) {
      all.add(map());
    }
    if (target.has(Contract.SET)) {
      all.add(set());
    }
    if (target.has(Contract.LIST)) {
      all.add(list());
    }
    return all;
  }

  private static Vocabulary<Queue<Object>> queue() {
    List<Word<Queue<Object>>> words =
        new ArrayList<>(
            List.of(
                Word.of(INSERT, n -> QueueOps.offer(n[0]), FRESH),
                Word.of(REMOVE, QueueOps.POLL),
                Word.of(READ, QueueOps.PEEK),
                Word.of(SPARE_INSERT, n -> ElementOps.add(n[0]), FRESH),
                Word.of(ENDING, n -> QueueOps.offer(n[0]), FRESH),
                Word.of(ENDING, QueueOps.DRAIN)));
    words.addAll(byElement());
    words.addAll(atRest());
    return new Vocabulary<>("queue", Queue.class, Shape.QUEUE, words, ModelQueue::new);
  }

  private static Vocabulary<Deque<Object>> deque() {
    List<Word<Deque<Object>>> words =
        new ArrayList<>(
            List.of(
                Word.of(INSERT, n -> DequeOps.addLast(n[0]), FRESH),
                Word.of(INSERT, n -> DequeOps.addFirst(n[0]), FRESH),
                Word.of(REMOVE, DequeOps.POLL_FIRST),
                Word.of(REMOVE, DequeOps.POLL_LAST),
                Word.of(READ, DequeOps.PEEK_FIRST),
                Word.of(READ, DequeOps.PEEK_LAST),
                Word.of(SPARE_INSERT, n -> DequeOps.offerLast(n[0]), FRESH),
                Word.of(SPARE_INSERT, n -> DequeOps.offerFirst(n[0]), FRESH),
                Word.of(SPARE_INSERT, n -> QueueOps.offer(n[0]), FRESH),
                Word.of(OTHER_WRITE, QueueOps.POLL),
                Word.of(OTHER_WRITE, n -> DequeOps.removeLastOccurrence(n[0]), KEY),
                Word.of(ENDING, DequeOps.DRAIN_BOTH_ENDS),
                Word.of(ENDING, DequeOps.POLL_FIRST),
                Word.of(ENDING, DequeOps.POLL_LAST),
                Word.of(ENDING, QueueOps.DRAIN)));
    words.addAll(byElement());
    words.addAll(atRest());
    return new Vocabulary<>(
        "deque",
        Deque.class,
        Shape.QUEUE,
        words,
        (bound, order) -> new LinkedBlockingDeque<>(bound));
  }

  private static Vocabulary<Map<Object, Object>> map() {
    List<Word<Map<Object, Object>>> words =
        List.of(
            Word.of(INSERT, n -> MapOps.put(n[0], n[1]), KEY, FRESH),
            Word.of(REMOVE, n -> MapOps.remove(n[0]), KEY),
            Word.of(READ, n -> MapOps.get(n[0]), KEY),
            Word.of(SPARE_INSERT, n -> MapOps.putIfAbsent(n[0], n[1]), KEY, FRESH),
            Word.of(OTHER_WRITE, n -> MapOps.replace(n[0], n[1]), KEY, FRESH),
            Word.of(OTHER_WRITE, n -> MapOps.remove(n[0], n[1]), KEY, KEY),
            Word.of(OTHER_WRITE, n -> MapOps.replace(n[0], n[1], n[2]), KEY, KEY, FRESH),
            Word.of(OTHER_WRITE, n -> MapOps.computeIfAbsent(n[0], n[1]), KEY, FRESH),
            Word.of(OTHER_WRITE, n -> MapOps.computeIfPresent(n[0]), KEY),
            Word.of(OTHER_WRITE, n -> MapOps.toggle(n[0]), KEY),
            Word.of(OTHER_WRITE, n -> MapOps.merge(n[0]), KEY),
            Word.of(OTHER_READ, n -> MapOps.containsKey(n[0]), KEY),
            Word.of(READ_AT_REST, MapOps.SIZE),
            Word.of(READ_AT_REST, Op.<Map<Object, Object>>of("isEmpty()", map -> map.isEmpty())),
            Word.of(READ_AT_REST, inAnyOrder(MapOps.ITERATE)),
            Word.of(
                READ_AT_REST,
                n ->
                    Op.<Map<Object, Object>>of(
                        "containsValue(" + n[0] + ")", map -> map.containsValue(n[0])),
                KEY),
            Word.of(WRITE_AT_REST, MapOps.CLEAR),
            Word.of(ENDING, MapOps::getEach, EVERY_KEY));
    return new Vocabulary<>(
        "map", Map.class, Shape.KEYED, words, (bound, order) -> new HashMap<>());
  }

  private static Vocabulary<Set<Object>> set() {
    List<Word<Set<Object>>> words =
        new ArrayList<>(
            List.of(
                Word.of(INSERT, n -> ElementOps.add(n[0]), KEY),
                Word.of(REMOVE, n -> ElementOps.remove(n[0]), KEY),
                Word.of(READ, n -> ElementOps.contains(n[0]), KEY),
                Word.of(ENDING, ElementOps::containsEach, EVERY_KEY)));
    words.addAll(atRest());
    return new Vocabulary<>(
        "set", Set.class, Shape.KEYED, words, (bound, order) -> new HashSet<>());
  }

  private static Vocabulary<List<Object>> list() {
    List<Word<List<Object>>> words =
        new ArrayList<>(
            List.of(
                Word.of(INSERT, n -> ElementOps.add(n[0]), FRESH),
                Word.of(REMOVE, ListOps.removeAt(0)),
                Word.of(READ, ListOps.get(0)),
                Word.of(READ, ListOps.get(1)),
                Word.of(OTHER_WRITE, n -> ListOps.set(0, n[0]), FRESH),
                Word.of(OTHER_WRITE, n -> ListOps.insert(1, n[0]), FRESH),
                Word.of(OTHER_READ, n -> ListOps.indexOf(n[0]), KEY),
                Word.of(ENDING, ListOps.GET_EACH)));
    words.addAll(byElement());
    words.addAll(atRest());
    return new Vocabulary<>(
        "list", List.class, Shape.LIST, words, (bound, order) -> new ArrayList<>());
  }

  /** Nothing is known of a custom class's calls, so each is tried in every part. */
  private static Vocabulary<Object> custom(Target target, Verify.Factory specification) {
    List<Word<Object>> words = new ArrayList<>();
    for (Target.Call call : target.calls) {
      Word<Object> word = Word.of(INSERT, ByName.call(call.method(), call.arguments().toArray()));
      words.addAll(List.of(word, word.as(ENDING)));
    }
    return new Vocabulary<>(
        "custom",
        Object.class,
        Shape.CUSTOM,
        words,
        (bound, order) -> {
          try {
            return specification.make();
          } catch (Exception e) {
            throw new BadInputException("the specification cannot be made: " + e, e);
          }
        });
  }

  private static <C extends Collection<Object>> List<Word<C>> byElement() {
    return List.of(
        Word.of(OTHER_WRITE, n -> ElementOps.remove(n[0]), KEY),
        Word.of(OTHER_READ, n -> ElementOps.contains(n[0]), KEY));
  }

  private static <C extends Collection<Object>> List<Word<C>> atRest() {
    return List.of(
        Word.of(READ_AT_REST, ElementOps.SIZE),
        Word.of(READ_AT_REST, Op.<C>of("isEmpty()", all -> all.isEmpty())),
        Word.of(READ_AT_REST, inAnyOrder(ElementOps.ITERATE)),
        Word.of(READ_AT_REST, inAnyOrder(ElementOps.TO_ARRAY)),
        Word.of(WRITE_AT_REST, n -> ElementOps.addAll(n[0]), FRESH),
        Word.of(
            WRITE_AT_REST,
            n -> Op.<C>of("removeAll([" + n[0] + "])", all -> all.removeAll(List.of(n[0]))),
            KEY),
        Word.of(WRITE_AT_REST, ElementOps.CLEAR));
  }

  /** The interfaces of queues, sets and maps leave the order of a traversal open. */
  private static <T> Op<T> inAnyOrder(Op<T> traversal) {
    Op.Body<? super T> body = traversal.body();
    return Op.of(
        traversal.name() + " and sort",
        all -> {
          return new Bag((List<?>) Objects.requireNonNull(body.apply(all)));
        });
  }

  /** Elements that compare as equal in any order. They are sorted only when results are judged. */
  private static final class Bag {
    private final List<?> elements;

    Bag(List<?> elements) {
      this.elements = elements;
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Bag && toString().equals(other.toString());
    }

    @Override
    public int hashCode() {
      return toString().hashCode();
    }

    @Override
    public String toString() {
      return elements.stream()
          .map(String::valueOf)
          .sorted(Comparator.comparingInt(String::length).thenComparing(Comparator.naturalOrder()))
          .toList()
          .toString();
    }
  }
}
