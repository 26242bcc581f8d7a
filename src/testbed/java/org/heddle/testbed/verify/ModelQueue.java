package org.heddle.testbed.verify;

import java.util.AbstractQueue;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The sequential specification of a queue of integers, with any order and bound. */
final class ModelQueue extends AbstractQueue<Object> {
  private final List<Object> elements = new ArrayList<>();
  private final int bound;
  private final Order order;

  ModelQueue(int bound, Order order) {
    this.bound = bound;
    this.order = order;
  }

  @Override
  public boolean offer(Object element) {
    if (elements.size() == bound) {
      return false;
    }
    int place = elements.size();
    while (place > 0 && leavesBefore((Integer) element, (Integer) elements.get(place - 1))) {
      place--;
    }
    elements.add(place, element);
    return true;
  }

  @Override
  public @Nullable Object poll() {
    return elements.isEmpty() ? null : elements.remove(0);
  }

  @Override
  public @Nullable Object peek() {
    return elements.isEmpty() ? null : elements.get(0);
  }

  @Override
  public Iterator<Object> iterator() {
    return elements.iterator();
  }

  @Override
  public int size() {
    return elements.size();
  }

  private boolean leavesBefore(int newer, int older) {
    return switch (order) {
      case FIFO -> false;
      case LIFO -> true;
      case LEAST_FIRST -> newer < older;
      case GREATEST_FIRST -> newer > older;
    };
  }
}
