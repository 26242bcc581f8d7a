package org.heddle.queue;

import static java.util.concurrent.TimeUnit.NANOSECONDS;
import static org.heddle.testbed.contract.BlockingQueueOps.DRAIN_TO;
import static org.heddle.testbed.contract.BlockingQueueOps.TAKE;
import static org.heddle.testbed.contract.BlockingQueueOps.passingOn;
import static org.heddle.testbed.contract.BlockingQueueOps.poll;
import static org.heddle.testbed.contract.InsertionOps.PUT;
import static org.heddle.testbed.contract.Interrupts.orInterrupted;
import static org.heddle.testbed.contract.QueueOps.DRAIN;
import static org.heddle.testbed.contract.QueueOps.PEEK;
import static org.heddle.testbed.contract.QueueOps.POLL;
import static org.heddle.testbed.contract.QueueOps.SIZE;
import static org.heddle.testbed.contract.QueueOps.offer;
import static org.heddle.testbed.contract.QueueOps.remove;
import static org.heddle.testbed.explorer.runtime.Threads.NEVER;
import static org.heddle.testbed.explorer.runtime.Threads.SOON;
import static org.heddle.testbed.explorer.runtime.Threads.interrupt;
import static org.heddle.testbed.scenario.Op.race;

import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Delayed;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;
import org.heddle.testbed.check.Check;
import org.heddle.testbed.contract.ElementAccounting;
import org.heddle.testbed.contract.QueueDiscipline;
import org.heddle.testbed.explorer.Interleavings;
import org.heddle.testbed.explorer.Linearizability;
import org.heddle.testbed.scenario.Op;
import org.heddle.testbed.scenario.Scenario;
import org.heddle.testbed.workload.Workload;
import org.jspecify.annotations.Nullable;

/** The checks of {@link DelayQueue} in which time passes. A run's clock starts at zero. */
final class DelayScenarios {
  /** Elements that are all due, with which a delay queue is a priority queue. */
  static final QueueDiscipline ALL_DUE =
      new QueueDiscipline(number -> new Due(number, () -> Long.MAX_VALUE), false);

  private static final Due NOW = dueAt(0);
  private static final Due EARLY = dueAt(2 * SOON);
  private static final Due LATE = dueAt(3 * SOON);
  private static final Due FAR_OFF = dueAt(NEVER);

  private DelayScenarios() {}

  @SuppressWarnings("unchecked") // The checks insert only Delayed elements.
  static BlockingQueue<Object> forAnyElement(BlockingQueue<? extends Delayed> queue) {
    return (BlockingQueue<Object>) (BlockingQueue<?>) queue;
  }

  /** The calls that do not wait, against each other and against a tick of the clock. */
  static Check linearizableAsTimePasses() {
    Op<Timetable> tick = Op.run("tick", table -> table.now = 2);
    Op<Timetable> poll = Timetable.call(POLL);
    return Linearizability.of(
        Workload.of(() -> new Timetable(new DelayQueue<>()))
            .ops(Timetable.add(1), poll, Timetable.call(PEEK), Timetable.call(poll(0)), tick)
            .from(Timetable.add(2))
            .from(Timetable.add(0), Timetable.add(3))
            .observedBy(Timetable.call(SIZE), Timetable.call(DRAIN_TO))
            .randomScenarios(4),
        () -> new Timetable(new java.util.concurrent.DelayQueue<>()));
  }

  /** The element that a consumer waits for, or has found due, goes; the next is not yet due. */
  static Check nothingEarly() {
    return Interleavings.of(
            holding("the leader's element is removed", EARLY, LATE)
                .thread(onTime(TAKE), race())
                .thread(remove(EARLY)),
            holding("a poll runs out of time before its element is due", LATE)
                .thread(onTime(poll(SOON)), race())
                .thread(offer(EARLY)),
            holding("a poll and a drainTo want the one element that is due", NOW, FAR_OFF)
                .thread(onTime(POLL))
                .thread(onTime(DRAIN_TO)),
            holding("two consumers want the earlier element", EARLY, LATE)
                .thread(onTime(TAKE), race())
                .thread(onTime(TAKE), race()))
        .deepAlso(
            holding("an element comes for two consumers", LATE)
                .thread(onTime(TAKE), race())
                .thread(onTime(TAKE), race())
                .thread(offer(EARLY)));
  }

  /** Whenever consumers sleep beside an element, one of them wakes when it is due. */
  static Check firstIsWatched() {
    return Interleavings.of(
            holding("an earlier element comes as a consumer takes the lead", FAR_OFF)
                .thread(TAKE)
                .thread(offer(EARLY))
                .reaching("DelayQueue.lead"),
            holding("an element comes after the leader's was removed", FAR_OFF)
                .thread(TAKE, race())
                .thread(remove(FAR_OFF), offer(EARLY)),
            holding("the leader leaves with its element", EARLY, LATE)
                .thread(TAKE, race())
                .thread(TAKE, race()),
            holding("the leader runs out of time", EARLY)
                .thread(passingOn(poll(SOON), PUT), race())
                .thread(TAKE, race()))
        .deepAlso(deposed());
  }

  /** As {@link #firstIsWatched}, with a leader, a follower and a third thread. */
  static Check leadChangesHands() {
    return Interleavings.of(leaderIsInterrupted(), deposed()).preemptions(1);
  }

  /** The contract's elements are all due, so its consumers never lead. Here one does. */
  static Check leaderTakesAllOrNothing() {
    return Interleavings.of(
            takenOnce(
                holding("a poll takes the element that the leader wakes for", EARLY)
                    .thread(poll(3 * SOON), race())
                    .thread(POLL)),
            takenOnce(leaderIsInterrupted()))
        .preemptions(1);
  }

  private static Scenario<BlockingQueue<Object>> takenOnce(
      Scenario<BlockingQueue<Object>> scenario) {
    return scenario
        .after(DRAIN)
        .expect("the element comes out once", new ElementAccounting(List.of(EARLY)));
  }

  private static Scenario<BlockingQueue<Object>> leaderIsInterrupted() {
    return holding("the leader is interrupted", EARLY)
        .thread(passingOn(orInterrupted(TAKE), PUT), race())
        .thread(TAKE, race())
        .thread(interrupt(1))
        .withSteadyClock();
  }

  private static Scenario<BlockingQueue<Object>> deposed() {
    return holding("earlier elements depose the leader", FAR_OFF)
        .thread(TAKE, race())
        .thread(TAKE, race())
        .thread(offer(LATE), offer(EARLY))
        .withSteadyClock();
  }

  private static Scenario<BlockingQueue<Object>> holding(String title, Due... elements) {
    return Scenario.of(title, () -> forAnyElement(new DelayQueue<>()))
        .before(List.of(elements).stream().map(element -> offer(element)).toList());
  }

  /** The removal, which must give only elements that are due. */
  private static Op<BlockingQueue<Object>> onTime(Op<? super BlockingQueue<Object>> removal) {
    Op.Body<? super BlockingQueue<Object>> body = removal.body();
    return Op.of(
        removal.name(),
        queue -> {
          Object result = body.apply(queue);
          Object latest =
              result instanceof List<?> all && !all.isEmpty() ? all.get(all.size() - 1) : result;
          if (latest instanceof Due due && due.getDelay(NANOSECONDS) > 0) {
            throw new AssertionError("an element is released before it is due");
          }
          return result;
        });
  }

  private static Due dueAt(long nanos) {
    return new Due(nanos, () -> System.nanoTime());
  }

  /** A queue with a clock of its own, so that its specification can have another. */
  private static final class Timetable {
    final BlockingQueue<Object> queue;
    volatile long now;

    Timetable(BlockingQueue<Delayed> queue) {
      this.queue = forAnyElement(queue);
    }

    static Op<Timetable> add(long time) {
      return Op.of(
          "offer(" + time + ")", table -> table.queue.offer(new Due(time, () -> table.now)));
    }

    static Op<Timetable> call(Op<? super BlockingQueue<Object>> op) {
      Op.Body<? super BlockingQueue<Object>> body = op.body();
      return Op.of(op.name(), table -> body.apply(table.queue));
    }
  }

  /** An element that is known by the time at which it is due. */
  private static final class Due implements Delayed {
    private final long time;
    private final LongSupplier clock;

    Due(long time, LongSupplier clock) {
      this.time = time;
      this.clock = clock;
    }

    @Override
    public long getDelay(TimeUnit unit) {
      return unit.convert(time - clock.getAsLong(), NANOSECONDS);
    }

    @Override
    public int compareTo(Delayed other) {
      return Long.compare(time, ((Due) other).time);
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Due due && time == due.time;
    }

    @Override
    public int hashCode() {
      return Long.hashCode(time);
    }

    @Override
    public String toString() {
      if (time == NEVER) {
        return "due in years";
      }
      return time < SOON ? Long.toString(time) : "due at " + time / SOON + " s";
    }
  }
}
