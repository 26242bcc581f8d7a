package org.heddle.queue;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Queue;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import org.heddle.testing.Call;

/** Random calls for comparing an unbounded queue with the JDK's. */
final class LockFreeQueueCalls {
  /** Few values, so that duplicates are common. */
  static final Arbitrary<Integer> ITEMS = Arbitraries.integers().between(0, 4);

  private LockFreeQueueCalls() {}

  static <Q extends Queue<Integer>> List<Arbitrary<Call<Q>>> kinds() {
    Arbitrary<Integer> orNull = ITEMS.injectNull(0.05);
    Arbitrary<List<Integer>> lists = ITEMS.list().ofMaxSize(5);
    List<Arbitrary<Call<Q>>> kinds = new ArrayList<>();
    kinds.add(orNull.map(x -> Call.of("offer " + x, queue -> queue.offer(x))));
    kinds.add(orNull.map(x -> Call.of("add " + x, queue -> queue.add(x))));
    kinds.add(orNull.map(x -> Call.of("remove " + x, queue -> queue.remove(x))));
    kinds.add(orNull.map(x -> Call.of("contains " + x, queue -> queue.contains(x))));
    kinds.add(lists.map(xs -> Call.of("addAll " + xs, queue -> queue.addAll(xs))));
    kinds.add(
        Arbitraries.oneOf(
            lists.map(xs -> Call.of("removeAll " + xs, queue -> queue.removeAll(xs))),
            lists.map(xs -> Call.of("retainAll " + xs, queue -> queue.retainAll(xs))),
            ITEMS.map(x -> Call.of("removeIf " + x, queue -> queue.removeIf(x::equals))),
            named("clear")));
    kinds.add(ITEMS.map(n -> Call.of("remove at " + n, queue -> removeAt(queue.iterator(), n))));
    kinds.add(named("poll", "remove"));
    kinds.add(named("peek", "element", "isEmpty", "size", "toString"));
    return kinds;
  }

  /** Calls of any of these methods, which take no arguments. */
  static <Q> Arbitrary<Call<Q>> named(String... methods) {
    return Arbitraries.of(Stream.of(methods).map(name -> Call.<Q>method(name)).toList());
  }

  /** Takes so many steps, then removes. Zero steps, or too many, throw. */
  static List<Integer> removeAt(Iterator<Integer> iterator, int steps) {
    List<Integer> seen = new ArrayList<>();
    for (int i = 0; i < steps; i++) {
      seen.add(iterator.next());
    }
    iterator.remove();
    return seen;
  }
}
