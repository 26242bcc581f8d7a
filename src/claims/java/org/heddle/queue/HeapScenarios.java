package org.heddle.queue;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Queue;
import java.util.Random;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Delayed;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.heddle.testbed.check.Check;
import org.heddle.testbed.plain.PlainCheck;
import org.heddle.testbed.scenario.Op;

/** Checks that suit both queues that keep a heap. */
final class HeapScenarios {
  /** Gives what {@code toArray} returns, in an order that does not depend on the heap's layout. */
  static final Op<Queue<Object>> SORTED_ARRAY =
      Op.of(
          "toArray()",
          queue -> {
            Object[] elements = queue.toArray();
            Arrays.sort(elements);
            return Arrays.asList(elements);
          });

  private static final int SIZE = 12;

  private HeapScenarios() {}

  /** The calls that compare. */
  private enum Call {
    OFFER,
    POLL,
    TAKE,
    REMOVE,
    ITERATOR_REMOVE,
    REMOVE_IF,
    DRAIN_TO
  }

  /** Each call is failed at its first comparison, then at its second, and so on until it ends. */
  static Check failedComparisonLosesNothing(Supplier<BlockingQueue<Delayed>> factory) {
    return new PlainCheck(
        "make each comparison of each call throw, on a shuffled heap",
        20,
        rounds -> {
          for (Call call : Call.values()) {
            int failures = 0;
            for (int seed = 0; seed < rounds; seed++) {
              for (int allowed = 0;
                  new Trial(factory.get(), seed).fails(call, allowed);
                  allowed++) {
                failures++;
              }
            }
            assertTrue(failures > 0, call + " never met a comparison that throws");
          }
        });
  }

  private static final class ComparisonFailedException extends RuntimeException {
    private static final long serialVersionUID = 1L;
  }

  private static final class Trial {
    private final BlockingQueue<Delayed> queue;
    private final List<Delayed> held = new ArrayList<>();
    private final List<Delayed> taken = new ArrayList<>();
    private int comparisonsLeft = Integer.MAX_VALUE;

    Trial(BlockingQueue<Delayed> queue, int seed) {
      this.queue = queue;
      for (int rank = 1; rank <= SIZE; rank++) {
        held.add(new Fragile(rank));
      }
      List<Delayed> shuffled = new ArrayList<>(held);
      Collections.shuffle(shuffled, new Random(seed));
      queue.addAll(shuffled);
    }

    /** Makes the call, checks what is left, and returns whether a comparison threw. */
    boolean fails(Call call, int allowed) throws InterruptedException {
      comparisonsLeft = allowed;
      boolean failed = false;
      try {
        make(call);
      } catch (ComparisonFailedException e) {
        failed = true;
      }
      comparisonsLeft = Integer.MAX_VALUE;
      assertEquals(new HashSet<>(taken).size(), taken.size(), "distinct elements from " + call);
      held.removeAll(taken);
      List<Delayed> left = new ArrayList<>();
      queue.drainTo(left);
      assertEquals(held, left, "what is left after " + call);
      return failed;
    }

    private void make(Call call) throws InterruptedException {
      switch (call) {
        case OFFER -> {
          Delayed least = new Fragile(0);
          queue.add(least);
          held.add(0, least);
        }
        case POLL -> taken.add(queue.remove());
        case TAKE -> taken.add(queue.take());
        case REMOVE -> {
          queue.remove(held.get(1));
          taken.add(held.get(1));
        }
        case ITERATOR_REMOVE -> {
          Iterator<Delayed> elements = queue.iterator();
          Delayed first = elements.next();
          elements.remove();
          taken.add(first);
        }
        case REMOVE_IF -> {
          queue.removeIf(held.subList(1, 4)::contains);
          taken.addAll(held.subList(1, 4));
        }
        case DRAIN_TO -> queue.drainTo(taken);
      }
    }

    private final class Fragile implements Delayed {
      private final int rank;

      Fragile(int rank) {
        this.rank = rank;
      }

      @Override
      public long getDelay(TimeUnit unit) {
        return 0;
      }

      @Override
      public int compareTo(Delayed other) {
        if (comparisonsLeft-- <= 0) {
          throw new ComparisonFailedException();
        }
        return Integer.compare(rank, ((Fragile) other).rank);
      }

      @Override
      public String toString() {
        return Integer.toString(rank);
      }
    }
  }
}
