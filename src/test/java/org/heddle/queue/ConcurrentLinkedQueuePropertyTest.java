package org.heddle.queue;

import java.util.List;
import java.util.Queue;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.heddle.testing.Call;
import org.heddle.testing.Differential;

class ConcurrentLinkedQueuePropertyTest {
  @Property(seed = "1", tries = 300)
  void behavesLikeTheJdk(@ForAll("calls") List<Call<Queue<Integer>>> calls) {
    Differential.assertAlike(
        new ConcurrentLinkedQueue<>(),
        new java.util.concurrent.ConcurrentLinkedQueue<>(),
        calls,
        Queue::toArray);
  }

  /** A traversal tidies the list, so this run makes none of its own and dead nodes stay about. */
  @Property(seed = "2", tries = 300)
  void behavesLikeTheJdkAmongDeadNodes(@ForAll("calls") List<Call<Queue<Integer>>> calls) {
    Differential.assertAlike(
        new ConcurrentLinkedQueue<>(),
        new java.util.concurrent.ConcurrentLinkedQueue<>(),
        calls,
        queue -> null);
  }

  @Provide
  Arbitrary<List<Call<Queue<Integer>>>> calls() {
    return Differential.sequences(LockFreeQueueCalls.kinds());
  }
}
