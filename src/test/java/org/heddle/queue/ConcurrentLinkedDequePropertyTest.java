package org.heddle.queue;

import static org.heddle.queue.LockFreeQueueCalls.ITEMS;
import static org.heddle.queue.LockFreeQueueCalls.named;
import static org.heddle.queue.LockFreeQueueCalls.removeAt;

import com.google.common.collect.Lists;
import java.util.Deque;
import java.util.List;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.heddle.testing.Call;
import org.heddle.testing.Differential;

class ConcurrentLinkedDequePropertyTest {
  @Property(seed = "1", tries = 400)
  void behavesLikeTheJdk(@ForAll("calls") List<Call<Deque<Integer>>> calls) {
    Differential.assertAlike(
        new ConcurrentLinkedDeque<>(),
        new java.util.concurrent.ConcurrentLinkedDeque<>(),
        calls,
        deque -> List.of(List.copyOf(deque), Lists.newArrayList(deque.descendingIterator())));
  }

  @Provide
  Arbitrary<List<Call<Deque<Integer>>>> calls() {
    List<Arbitrary<Call<Deque<Integer>>>> kinds = LockFreeQueueCalls.kinds();
    for (String method :
        List.of(
            "addFirst",
            "addLast",
            "offerFirst",
            "offerLast",
            "push",
            "removeFirstOccurrence",
            "removeLastOccurrence")) {
      kinds.add(ITEMS.injectNull(0.05).map(x -> Call.method(method, x)));
    }
    kinds.add(named("pollFirst", "pollLast", "removeFirst", "removeLast", "pop"));
    kinds.add(named("peekFirst", "peekLast", "getFirst", "getLast"));
    kinds.add(
        ITEMS.map(
            n -> Call.of("remove at -" + n, deque -> removeAt(deque.descendingIterator(), n))));
    return Differential.sequences(kinds);
  }
}
