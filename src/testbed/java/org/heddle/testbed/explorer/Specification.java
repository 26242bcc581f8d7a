package org.heddle.testbed.explorer;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.heddle.testbed.check.Verdict;
import org.heddle.testbed.explorer.runtime.CannotExploreException;
import org.heddle.testbed.explorer.runtime.Threads;
import org.heddle.testbed.explorer.runtime.WouldBlockError;
import org.heddle.testbed.scenario.History;
import org.heddle.testbed.scenario.Op;
import org.heddle.testbed.scenario.Scenario;
import org.heddle.testbed.scenario.Thrown;
import org.jspecify.annotations.Nullable;

/**
 * Judges a scenario's runs by a sequential specification. A history is linearizable if its ops give
 * the same results there in some order that keeps every thread's own, and puts no op before another
 * that precedes it (Herlihy and Wing, Linearizability, 1990).
 */
final class Specification<T> implements Scenario.HistoryCondition<T> {
  /** The result of an op that has to wait for another thread. */
  static final Object WAITS = "waits for ever";

  private static final int MOST_REPLAYS = 200_000;

  private record Place(int thread, int index) {}

  /** The orders that give the results of some run. */
  @SuppressWarnings("ArrayRecordComponent") // They are compared with deepEquals.
  private record Explanation(@Nullable Object[] results, List<List<Place>> orders) {}

  private final Supplier<? extends T> model;
  private final List<Op<? super T>> before;

  /** The ops by thread number. Those that run after the race have the number 0. */
  private final List<List<Op<? super T>>> threads = new ArrayList<>();

  private final List<Explanation> known = new ArrayList<>();
  private String detail = "";

  Specification(Supplier<? extends T> model, Scenario<T> scenario) {
    this.model = model;
    this.before = scenario.before();
    threads.add(scenario.after());
    for (Scenario.Actor<T> actor : scenario.actors()) {
      threads.add(actor.ops().stream().filter(op -> !op.isRaceMark()).toList());
    }
  }

  /** Runs an op on a lone thread. An exception is a result like any other. */
  static <T> @Nullable Object resultOf(Op<? super T> op, T state) {
    int refused = Threads.refusedWaits();
    Object result;
    try {
      result = op.body().apply(state);
    } catch (Exception e) {
      result = new Thrown(e.getClass());
    } catch (WouldBlockError e) {
      return WAITS;
    }
    return Threads.refusedWaits() == refused ? result : WAITS;
  }

  /** Whether the specification lets every op return, whichever order the threads come in. */
  boolean alwaysFinishes() {
    return IsolatedRun.get(() -> new Replays().finishes(List.of()));
  }

  @Override
  public boolean holds(History history) {
    History.Event[][] events = new History.Event[threads.size()][];
    @Nullable Object[][] results = new Object[threads.size() + 1][];
    for (int thread = 0; thread < events.length; thread++) {
      events[thread] = new History.Event[threads.get(thread).size()];
      results[thread] = new Object[events[thread].length];
    }
    for (History.Event event : history.events()) {
      events[event.thread()][event.index()] = event;
      results[event.thread()][event.index()] = event.result();
    }
    results[threads.size()] = history.preparation().toArray();
    for (List<Place> order : ordersThatGive(results)) {
      if (keepsPrecedence(order, events)) {
        return true;
      }
    }
    return false;
  }

  @Override
  public String detail() {
    return threads.size() == 2 ? detail : "";
  }

  private List<List<Place>> ordersThatGive(@Nullable Object[][] results) {
    for (Explanation explanation : known) {
      if (Arrays.deepEquals(explanation.results(), results)) {
        return explanation.orders();
      }
    }

    List<List<Place>> all = new ArrayList<>();
    addOrders(new ArrayList<>(), all);
    Replays replays = Threads.judging(() -> new Replays().explain(all, results));
    detail =
        replays.firstWrong == null
            ? ""
            : ": call %d, %s, should give %s"
                .formatted(
                    replays.agreed + 1, opAt(replays.firstWrong).name(), Op.text(replays.right));
    known.add(new Explanation(results, replays.orders));
    return replays.orders;
  }

  private static boolean keepsPrecedence(List<Place> order, History.Event[][] events) {
    for (int later = 1; later < order.size(); later++) {
      Place second = order.get(later);
      for (Place first : order.subList(0, later)) {
        if (first.thread() != second.thread()
            && events[second.thread()][second.index()].precedes(
                events[first.thread()][first.index()])) {
          return false;
        }
      }
    }
    return true;
  }

  private void addOrders(List<Place> prefix, List<List<Place>> orders) {
    List<Place> next = nextAfter(prefix);
    if (next.isEmpty()) {
      orders.add(prefix);
    } else if (orders.size() > MOST_REPLAYS) {
      throw tooMany();
    }
    next.forEach(place -> addOrders(plus(prefix, place), orders));
  }

  private static CannotExploreException tooMany() {
    return new CannotExploreException(
        "the specification allows more orders and choices than "
            + Verdict.count(MOST_REPLAYS, "trial")
            + " can cover");
  }

  private Op<? super T> opAt(Place place) {
    return threads.get(place.thread()).get(place.index());
  }

  /** The ops that may come next: one of each thread, or one of those after the race. */
  private List<Place> nextAfter(List<Place> prefix) {
    int[] done = new int[threads.size()];
    for (Place place : prefix) {
      done[place.thread()]++;
    }
    List<Place> next = new ArrayList<>();
    for (int thread = 1; thread < done.length; thread++) {
      if (done[thread] < threads.get(thread).size()) {
        next.add(new Place(thread, done[thread]));
      }
    }
    if (next.isEmpty() && done[History.AFTER] < threads.get(History.AFTER).size()) {
      next.add(new Place(History.AFTER, done[History.AFTER]));
    }
    return next;
  }

  private static List<Place> plus(List<Place> prefix, Place last) {
    List<Place> longer = new ArrayList<>(prefix);
    longer.add(last);
    return longer;
  }

  /**
   * Runs of the specification. It is made within a run, which would undo its writes to an older
   * object.
   */
  private final class Replays {
    final List<List<Place>> orders = new ArrayList<>();

    // Of the replay that has agreed longest with the history.
    int agreed = -1;
    @Nullable Place firstWrong;
    @Nullable Object right;

    private int count;

    /** How far the present order has agreed with it. */
    private int longest;

    @SuppressWarnings(
        "ReferenceEquality") // Orders share their places for as long as they are alike.
    Replays explain(List<List<Place>> all, @Nullable Object[][] results) {
      List<Place> failed = null;
      for (List<Place> order : all) {
        if (failed != null && order.get(longest) == failed.get(longest)) {
          continue; // It begins as that one does, up to where that went wrong.
        }
        longest = 0;
        failed = SpecificationChoices.any(choices -> gives(order, results, choices)) ? null : order;
        if (failed == null) {
          orders.add(order);
        }
      }
      return this;
    }

    boolean finishes(List<Place> prefix) {
      List<Place> next = nextAfter(prefix);
      boolean oneMustReturn = next.isEmpty();
      for (Place place : next) {
        List<Place> longer = plus(prefix, place);
        if (SpecificationChoices.any(choices -> waitsAt(longer) == longer.size())
            && !finishes(longer)) {
          return false;
        }
        oneMustReturn |= !SpecificationChoices.any(choices -> waitsAt(longer) == prefix.size());
      }
      return oneMustReturn;
    }

    /**
     * The place of the first op that waits, or the length of the order. The preparation has the
     * place 0.
     */
    private int waitsAt(List<Place> order) {
      T state = newState();
      for (Op<? super T> op : before) {
        if (WAITS.equals(resultOf(op, state))) {
          return 0;
        }
      }
      int place = 0;
      while (place < order.size() && !WAITS.equals(resultOf(opAt(order.get(place)), state))) {
        place++;
      }
      return place;
    }

    private boolean gives(
        List<Place> order, @Nullable Object[][] results, SpecificationChoices choices) {
      T state = newState();
      choices.isRacing = false;
      for (int i = 0; i < before.size(); i++) {
        int made = choices.made();
        Object result = resultOf(before.get(i), state);
        if (choices.made() > made && !Objects.deepEquals(result, results[threads.size()][i])) {
          return false;
        }
      }
      for (int i = 0; i < order.size(); i++) {
        Place place = order.get(i);
        choices.isRacing = threads.size() > 2 && place.thread() != History.AFTER;
        Object result = resultOf(opAt(place), state);
        if (!Objects.deepEquals(result, results[place.thread()][place.index()])) {
          longest = Math.max(longest, i);
          if (i > agreed) {
            agreed = i;
            firstWrong = place;
            right = result;
          }
          return false;
        }
      }
      return true;
    }

    private T newState() {
      if (++count > MOST_REPLAYS) {
        throw tooMany();
      }
      return model.get();
    }
  }
}
