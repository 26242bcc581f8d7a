package org.heddle.queue;

import static java.util.concurrent.TimeUnit.DAYS;
import static org.heddle.queue.LockFreeQueueCalls.named;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.BlockingDeque;
import java.util.concurrent.BlockingQueue;
import java.util.function.Predicate;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.heddle.testing.Call;
import org.heddle.testing.Differential;

class BlockingQueuePropertyTest {
  private static final Arbitrary<Parcel> PARCELS =
      Arbitraries.integers().between(0, 6).map(Parcel::new);

  @Property(seed = "1", tries = 600)
  void behavesLikeTheJdk(
      @ForAll BlockingKind kind, @ForAll("queueCalls") List<Call<BlockingQueue<Parcel>>> calls) {
    Differential.assertAlike(
        kind.create(5),
        kind.createJdk(5),
        calls,
        queue -> kind.isHeap() ? queue.stream().sorted().toList() : queue.toString());
  }

  @Property(seed = "2", tries = 200)
  void theDequeBehavesLikeTheJdks(@ForAll("dequeCalls") List<Call<BlockingDeque<Parcel>>> calls) {
    Differential.assertAlike(
        new LinkedBlockingDeque<Parcel>(5),
        new java.util.concurrent.LinkedBlockingDeque<Parcel>(5),
        calls,
        BlockingDeque::toArray);
  }

  @Provide
  Arbitrary<List<Call<BlockingQueue<Parcel>>>> queueCalls() {
    return Differential.sequences(
        List.of(
            PARCELS.injectNull(0.05).map(x -> Call.of("offer " + x, queue -> queue.offer(x))),
            PARCELS.map(x -> Call.of("add " + x, queue -> queue.add(x))),
            PARCELS.map(x -> Call.of("timed offer " + x, queue -> queue.offer(x, 0, DAYS))),
            PARCELS.map(x -> Call.of("addAll " + x, queue -> queue.addAll(List.of(x, x)))),
            PARCELS.map(x -> Call.of("remove " + x, queue -> queue.remove(x))),
            PARCELS.map(x -> Call.of("contains " + x, queue -> queue.contains(x))),
            PARCELS.map(x -> Call.of("removeIf " + x, queue -> queue.removeIf(x::equals))),
            Arbitraries.integers().between(-1, 2).map(BlockingQueuePropertyTest::drain),
            Arbitraries.just(Call.of("timed poll", queue -> queue.poll(0, DAYS))),
            named("poll", "remove", "clear", "peek", "element", "size", "remainingCapacity")));
  }

  private static Call<BlockingQueue<Parcel>> drain(int max) {
    return Call.of(
        "drainTo " + max,
        queue -> {
          List<Parcel> target = new ArrayList<>();
          return List.of(queue.drainTo(target, max), target);
        });
  }

  @Provide
  Arbitrary<List<Call<BlockingDeque<Parcel>>>> dequeCalls() {
    return Differential.sequences(
        List.of(
            withParcel("addFirst", "addLast", "push"),
            withParcel("offerFirst", "offerLast"),
            withParcel("removeFirstOccurrence", "removeLastOccurrence"),
            PARCELS.map(x -> Call.method("offerFirst", x, 0L, DAYS)),
            PARCELS.map(x -> Call.method("offerLast", x, 0L, DAYS)),
            Arbitraries.of("pollFirst", "pollLast").map(name -> Call.method(name, 0L, DAYS)),
            named("pollFirst", "pollLast", "removeFirst", "removeLast", "pop"),
            named("peekFirst", "peekLast", "getFirst", "getLast"),
            Arbitraries.integers()
                .between(0, 3)
                .map(n -> Call.of("remove back " + n, deque -> removeFromBack(deque, n)))));
  }

  private static List<Parcel> removeFromBack(BlockingDeque<Parcel> deque, int steps) {
    Iterator<Parcel> iterator = deque.descendingIterator();
    List<Parcel> seen = Stream.generate(iterator::next).limit(steps).toList();
    iterator.remove();
    return seen;
  }

  private static <Q> Arbitrary<Call<Q>> withParcel(String... methods) {
    return Arbitraries.of(methods).flatMap(name -> PARCELS.map(x -> Call.method(name, x)));
  }

  /** Several iterators stay open while the queue turns over and loses interior elements. */
  @Property(seed = "3", tries = 150)
  void openIteratorsStayRight(@ForAll("fifoKinds") BlockingKind kind, @ForAll long seed) {
    Random random = new Random(seed);
    BlockingQueue<Parcel> queue = kind.create(7);
    TreeSet<Parcel> content = new TreeSet<>();
    List<Walk> walks = new ArrayList<>();
    for (int step = 0; step < 400; step++) {
      Parcel parcel = new Parcel(step);
      switch (random.nextInt(10)) {
        case 0, 1, 2, 3 -> Stream.of(parcel).filter(queue::offer).forEach(content::add);
        case 4 -> assertEquals(content.pollFirst(), queue.poll());
        case 5 -> {
          Parcel victim = new Parcel(step - random.nextInt(12));
          assertEquals(content.remove(victim), queue.remove(victim));
        }
        case 6 -> {
          int residue = random.nextInt(12);
          Predicate<Parcel> filter = candidate -> candidate.number() % 5 == residue;
          assertEquals(content.removeIf(filter), queue.removeIf(filter));
        }
        default -> {
          if (walks.size() < 3) {
            walks.add(new Walk(queue.iterator(), new TreeSet<>(content), new TreeSet<>()));
          }
          Walk walk = walks.get(random.nextInt(walks.size()));
          if (!walk.step(content, random.nextInt(3) == 0)) {
            walks.removeIf(candidate -> candidate.iterator() == walk.iterator());
          }
        }
      }
      assertArrayEquals(content.toArray(), queue.toArray());
    }
  }

  @Provide
  Arbitrary<BlockingKind> fifoKinds() {
    return Arbitraries.of(BlockingKind.class).filter(kind -> !kind.isHeap() && !kind.isHandOff());
  }

  private record Walk(Iterator<Parcel> iterator, Set<Parcel> atStart, TreeSet<Parcel> seen) {
    /** Checks one step against the queue's true content. Returns false at the end. */
    boolean step(Set<Parcel> content, boolean remove) {
      if (!iterator.hasNext()) {
        atStart.retainAll(content);
        assertTrue(seen.containsAll(atStart), () -> "Saw " + seen + " but " + atStart + " stayed");
        return false;
      }
      Parcel parcel = iterator.next();
      assertNull(seen.ceiling(parcel), "Repeated or out of order");
      seen.add(parcel);
      if (remove) {
        iterator.remove();
        content.remove(parcel);
      }
      return true;
    }
  }
}
