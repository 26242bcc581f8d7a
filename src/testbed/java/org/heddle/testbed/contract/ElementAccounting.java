package org.heddle.testbed.contract;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import org.heddle.testbed.scenario.History;
import org.heddle.testbed.scenario.Scenario;
import org.heddle.testbed.scenario.Thrown;
import org.jspecify.annotations.Nullable;

/**
 * Compares what went into a queue with what came out, by the results of ops. An {@link Accepted}
 * went in. Null, booleans, exceptions and text that is no element moved nothing. Any other result
 * came out, and a list counts as its members.
 *
 * @param atStart what the queue holds before the threads run
 */
public record ElementAccounting(List<Object> atStart)
    implements Scenario.HistoryCondition<BlockingQueue<Object>> {

  /** The result of an insertion that reported success. */
  public record Accepted(Object element) {
    @Override
    public String toString() {
      return "accepted";
    }
  }

  /** The scenario, starting with these elements and ending with each accounted for. */
  public static Scenario<BlockingQueue<Object>> keep(
      Scenario<BlockingQueue<Object>> scenario, List<Object> atStart) {
    return scenario
        .before(atStart.stream().map(QueueOps::offer).toList())
        .after(QueueOps.DRAIN)
        .expect(
            "each accepted element comes out once, and nothing else does",
            new ElementAccounting(atStart));
  }

  @Override
  public boolean holds(History history) {
    List<Object> in = new ArrayList<>(atStart);
    List<Object> out = new ArrayList<>();
    for (History.Event event : history.events()) {
      enter(event.result(), in, out);
    }
    List<Object> inserted = List.copyOf(in);
    for (Object element : out) {
      if (!in.remove(element) && (!(element instanceof String) || inserted.contains(element))) {
        return false;
      }
    }
    return in.isEmpty();
  }

  private static void enter(@Nullable Object result, List<Object> in, List<Object> out) {
    if (result instanceof Accepted accepted) {
      in.add(accepted.element());
    } else if (result instanceof Collection<?> several) {
      for (Object member : several) {
        enter(member, in, out);
      }
    } else if (result != null && !(result instanceof Boolean || result instanceof Thrown)) {
      out.add(result);
    }
  }
}
