package org.heddle.testbed.contract;

import java.util.AbstractQueue;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TransferQueue;
import java.util.function.BiPredicate;
import org.heddle.testbed.explorer.SpecificationChoices;
import org.heddle.testbed.explorer.runtime.WouldBlockError;
import org.jspecify.annotations.Nullable;

/**
 * The sequential specification of a queue with any order and bound. No consumer ever waits in it.
 */
public final class ModelQueue extends AbstractQueue<Object> implements TransferQueue<Object> {
  private final List<Object> elements = new ArrayList<>();
  private final int bound;
  private final Rules rules;

  /**
   * How a queue may behave.
   *
   * @param overtakes whether a newer element leaves before an older one; null if any may leave next
   * @param pollMayMiss whether a poll or peek beside other calls may find nothing in a queue that
   *     is not empty
   * @param offerMayMiss the same for an offer and room
   */
  public record Rules(
      @Nullable BiPredicate<Object, Object> overtakes, boolean pollMayMiss, boolean offerMayMiss) {}

  ModelQueue(int bound, Rules rules) {
    this.bound = bound;
    this.rules = rules;
  }

  @Override
  public boolean offer(Object element) {
    return !(rules.offerMayMiss() && SpecificationChoices.misses()) && insert(element);
  }

  @Override
  public boolean offer(Object element, long timeout, TimeUnit unit) {
    return offer(element);
  }

  @Override
  public void put(Object element) {
    if (!insert(element)) {
      throw new WouldBlockError();
    }
  }

  @Override
  public @Nullable Object poll() {
    return seemsEmpty() ? null : take();
  }

  @Override
  public @Nullable Object poll(long timeout, TimeUnit unit) {
    return poll();
  }

  @Override
  public Object take() {
    if (elements.isEmpty()) {
      throw new WouldBlockError();
    }
    return elements.remove(next());
  }

  @Override
  public @Nullable Object peek() {
    return seemsEmpty() ? null : elements.get(next());
  }

  @Override
  public int drainTo(Collection<? super Object> target) {
    return drainTo(target, Integer.MAX_VALUE);
  }

  @Override
  public int drainTo(Collection<? super Object> target, int most) {
    int count = Math.min(most, size());
    for (int i = 0; i < count; i++) {
      target.add(take());
    }
    return count;
  }

  @Override
  public void clear() {
    elements.clear();
  }

  @Override
  public int remainingCapacity() {
    return bound - size();
  }

  @Override
  public void transfer(Object element) {
    throw new WouldBlockError();
  }

  @Override
  public boolean tryTransfer(Object element) {
    return false;
  }

  @Override
  public boolean tryTransfer(Object element, long timeout, TimeUnit unit) {
    return false;
  }

  @Override
  public boolean hasWaitingConsumer() {
    return false;
  }

  @Override
  public int getWaitingConsumerCount() {
    return 0;
  }

  @Override
  public Iterator<Object> iterator() {
    return elements.iterator();
  }

  @Override
  public int size() {
    return elements.size();
  }

  private boolean insert(Object element) {
    if (size() == bound) {
      return false;
    }
    BiPredicate<Object, Object> overtakes = rules.overtakes();
    int place = size();
    while (place > 0 && overtakes != null && overtakes.test(element, elements.get(place - 1))) {
      place--;
    }
    elements.add(place, element);
    return true;
  }

  private boolean seemsEmpty() {
    return elements.isEmpty() || (rules.pollMayMiss() && SpecificationChoices.misses());
  }

  private int next() {
    return rules.overtakes() == null ? SpecificationChoices.pick(size()) : 0;
  }
}
