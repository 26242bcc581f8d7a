package org.heddle.testbed.contract;

import static java.util.concurrent.TimeUnit.NANOSECONDS;

import java.util.AbstractCollection;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import org.heddle.testbed.explorer.runtime.Threads;
import org.heddle.testbed.scenario.Op;
import org.heddle.testbed.scenario.Thrown;
import org.jspecify.annotations.Nullable;

/**
 * The removals that scenarios make on a blocking queue. {@link InsertionOps} has the insertions.
 */
public final class BlockingQueueOps {
  public static final Op<BlockingQueue<Object>> TAKE = Op.of("take()", queue -> queue.take());

  public static final Op<BlockingQueue<Object>> REMAINING_CAPACITY =
      Op.of("remainingCapacity()", queue -> queue.remainingCapacity());

  /** Gives the list of what was moved. */
  public static final Op<BlockingQueue<Object>> DRAIN_TO = drainTo(Integer.MAX_VALUE);

  private BlockingQueueOps() {}

  public static Op<BlockingQueue<Object>> poll(long nanos) {
    return Op.of(
        "poll(" + describe(nanos) + ")",
        queue -> Deadlines.<@Nullable Object>kept(nanos, () -> queue.poll(nanos, NANOSECONDS)));
  }

  /** Drains into a target that throws once it is full, and gives the list of what it took. */
  public static Op<BlockingQueue<Object>> drainTo(int room) {
    return Op.of(
        room == Integer.MAX_VALUE ? "drainTo(list)" : "drainTo(room for " + room + ")",
        queue -> {
          SmallTarget target = new SmallTarget(room);
          try {
            queue.drainTo(target);
          } catch (TargetFullException expected) {
            // What the target took until then is the result.
          }
          return target.taken;
        });
  }

  /** The removal, after which any element that it got is sent on to the next consumer. */
  public static Op<BlockingQueue<Object>> passingOn(
      Op<BlockingQueue<Object>> removal, InsertionOps sender) {
    Op.Body<? super BlockingQueue<Object>> body = removal.body();
    return Op.of(
        removal.name() + " and pass it on",
        queue -> {
          Object result = body.apply(queue);
          if (result == null || result instanceof Thrown) {
            return result;
          }
          return sender.trySendTo(queue, result) ? "passed on" : result;
        });
  }

  static String describe(long nanos) {
    return nanos == Threads.NEVER ? "years" : NANOSECONDS.toSeconds(nanos) + " s";
  }

  private static final class TargetFullException extends IllegalStateException {
    private static final long serialVersionUID = 1L;
  }

  private static final class SmallTarget extends AbstractCollection<Object> {
    final List<Object> taken = new ArrayList<>();
    private final int room;

    SmallTarget(int room) {
      this.room = room;
    }

    @Override
    public boolean add(Object element) {
      if (taken.size() == room) {
        throw new TargetFullException();
      }
      return taken.add(element);
    }

    @Override
    public Iterator<Object> iterator() {
      return taken.iterator();
    }

    @Override
    public int size() {
      return taken.size();
    }
  }
}
