package org.heddle.testbed.explorer;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.heddle.testbed.explorer.runtime.WouldBlockError;
import org.heddle.testbed.scenario.History;
import org.heddle.testbed.scenario.Op;
import org.heddle.testbed.scenario.Scenario;
import org.heddle.testbed.scenario.Thrown;
import org.jspecify.annotations.Nullable;

/**
 * Every result that a scenario may give: those of its ops run one at a time on the sequential
 * specification, in each order that keeps every thread's own. A history is linearizable if one of
 * these orders gives its results and puts no op before another that precedes it (Herlihy and Wing,
 * Linearizability, 1990).
 */
final class Specification<T> implements Scenario.HistoryCondition<T> {
  private record Place(int thread, int index) {
    History.Event in(History.Event[][] events) {
      return events[thread][index];
    }
  }

  private record Order(List<Place> places, List<@Nullable Object> results) {}

  private final Supplier<? extends T> model;
  private final List<Op<? super T>> before;

  /** The ops by thread number. Those that run after the race have the number 0. */
  private final List<List<Op<? super T>>> threads = new ArrayList<>();

  private final List<Order> orders = new ArrayList<>();

  Specification(Supplier<? extends T> model, Scenario<T> scenario) {
    this.model = model;
    this.before = scenario.before();
    threads.add(scenario.after());
    for (Scenario.Actor<T> actor : scenario.actors()) {
      threads.add(actor.ops().stream().filter(op -> !op.isRaceMark()).toList());
    }
    extend(new ArrayList<>(), new int[threads.size()]);
  }

  /** Runs an op on a lone thread. An exception is a result like any other. */
  static <T> @Nullable Object resultOf(Op<? super T> op, T state) {
    try {
      return op.body().apply(state);
    } catch (Exception e) {
      return new Thrown(e.getClass());
    }
  }

  /** Whether there is an order in which no op waits for ever. */
  boolean canFinish() {
    return !orders.isEmpty();
  }

  @Override
  public boolean holds(History history) {
    History.Event[][] events = new History.Event[threads.size()][];
    for (int thread = 0; thread < events.length; thread++) {
      events[thread] = new History.Event[threads.get(thread).size()];
    }
    history.events().forEach(event -> events[event.thread()][event.index()] = event);
    return orders.stream().anyMatch(order -> explains(order, events));
  }

  private static boolean explains(Order order, History.Event[][] events) {
    List<Place> places = order.places();
    for (int i = 0; i < places.size(); i++) {
      if (!Objects.deepEquals(places.get(i).in(events).result(), order.results().get(i))) {
        return false;
      }
    }
    for (int later = 1; later < places.size(); later++) {
      for (int earlier = 0; earlier < later; earlier++) {
        if (places.get(later).in(events).precedes(places.get(earlier).in(events))) {
          return false;
        }
      }
    }
    return true;
  }

  private void extend(List<Place> prefix, int[] done) {
    boolean complete = true;
    for (int thread = 1; thread < threads.size(); thread++) {
      if (done[thread] < threads.get(thread).size()) {
        complete = false;
        prefix.add(new Place(thread, done[thread]++));
        extend(prefix, done);
        done[thread]--;
        prefix.remove(prefix.size() - 1);
      }
    }
    if (complete) {
      List<Place> places = new ArrayList<>(prefix);
      for (int index = 0; index < threads.get(History.AFTER).size(); index++) {
        places.add(new Place(History.AFTER, index));
      }
      addIfPossible(places);
    }
  }

  private void addIfPossible(List<Place> places) {
    T state = model.get();
    List<@Nullable Object> results = new ArrayList<>();
    try {
      before.forEach(op -> resultOf(op, state));
      places.forEach(
          place -> results.add(resultOf(threads.get(place.thread()).get(place.index()), state)));
    } catch (WouldBlockError impossible) {
      return;
    }
    orders.add(new Order(places, results));
  }
}
