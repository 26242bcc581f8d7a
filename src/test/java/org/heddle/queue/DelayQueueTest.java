package org.heddle.queue;

import static java.util.concurrent.TimeUnit.DAYS;
import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.NANOSECONDS;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.concurrent.Delayed;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.heddle.testing.Threads;
import org.heddle.testing.Threads.Running;
import org.junit.jupiter.api.Test;

class DelayQueueTest {
  private record Alarm(long due) implements Delayed {
    static Alarm in(long delay, TimeUnit unit) {
      return new Alarm(System.nanoTime() + unit.toNanos(delay));
    }

    @Override
    public long getDelay(TimeUnit unit) {
      return unit.convert(due - System.nanoTime(), NANOSECONDS);
    }

    @Override
    public int compareTo(Delayed other) {
      return Long.signum(due - ((Alarm) other).due);
    }
  }

  private final Alarm tomorrow = Alarm.in(1, DAYS);
  private final DelayQueue<Alarm> queue = new DelayQueue<>(List.of(tomorrow));

  private Alarm takeWhenDue() throws InterruptedException {
    Alarm alarm = queue.take();
    assertTrue(alarm.getDelay(NANOSECONDS) <= 0);
    return alarm;
  }

  @Test
  void anElementThatIsNotDueIsSeenButNotReleased() throws InterruptedException {
    Alarm yesterday = Alarm.in(-1, DAYS);
    queue.put(yesterday);
    List<Alarm> released = new ArrayList<>();
    queue.drainTo(released);
    assertEquals(List.of(yesterday), released);
    assertNull(queue.poll());
    assertNull(queue.poll(2, MILLISECONDS));
    assertThrows(NoSuchElementException.class, queue::remove);
    assertEquals(tomorrow, queue.peek());
    assertEquals(List.of(tomorrow), List.copyOf(queue));
    queue.clear();
    assertTrue(queue.isEmpty());
  }

  @Test
  void anEarlierElementWakesTheLeader() {
    Running<Alarm> leader = Threads.call(this::takeWhenDue).awaitBlocked();
    Alarm soon = Alarm.in(10, MILLISECONDS);
    queue.add(soon);
    assertEquals(soon, leader.join());
  }

  @Test
  void onlyTheLeaderSetsATimerAndItsDepartureMakesAnother() {
    Threads.Task interrupted = () -> assertThrows(InterruptedException.class, queue::take);
    Running<?> leader = Threads.start(interrupted).awaitBlocked();
    Running<?> validator = Threads.start(interrupted).awaitBlocked();
    assertEquals(Thread.State.TIMED_WAITING, leader.thread().getState());
    assertEquals(Thread.State.WAITING, validator.thread().getState());
    leader.interrupt();
    leader.join();
    Threads.await(
        "the follower leads", () -> validator.thread().getState() == Thread.State.TIMED_WAITING);
    validator.interrupt();
    validator.join();
  }

  @Test
  void eachConsumerThatSucceedsHandsOnTheLead() {
    List<Running<Alarm>> consumers =
        Stream.generate(() -> Threads.call(this::takeWhenDue).awaitBlocked()).limit(3).toList();
    List<Alarm> alarms = IntStream.of(10, 12, 14).mapToObj(n -> Alarm.in(n, MILLISECONDS)).toList();
    queue.addAll(alarms);
    assertEquals(alarms, consumers.stream().map(Running::join).sorted().toList());
  }
}
