package org.heddle.testbed.explorer.search;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.heddle.testbed.explorer.event.Event;
import org.heddle.testbed.explorer.event.EventLog;
import org.heddle.testbed.explorer.event.Site;
import org.heddle.testbed.explorer.hook.Hooks;
import org.heddle.testbed.explorer.runtime.Run;
import org.heddle.testbed.explorer.runtime.Strategy;
import org.jspecify.annotations.Nullable;

/**
 * Schedules against progress, with any number of preemptions. The threads take turns, and each
 * gives way whenever it comes to one of some points in its code. Once a call returns, the run ends
 * fairly.
 */
public final class AdversarialScheduler implements Strategy {
  /** Just before a thread's first step at a site, or just after it has written there. */
  public record Point(int thread, Site site, boolean isAfter) {}

  /** Who goes first, and where the threads give way. */
  public record Policy(int first, Set<Point> points) {
    public Policy with(Point point) {
      Set<Point> more = new HashSet<>(points);
      more.add(point);
      return new Policy(first, more);
    }
  }

  /** Hears of each turn that ends while no call has returned. */
  public interface Listener {
    /**
     * Is called between two steps.
     *
     * @param signature a hash of what the thread has done in its turn, whichever objects it has met
     */
    void turnEnded(int turns, long signature);
  }

  private final Policy policy;
  private final Listener listener;
  private final Set<Point> passed = new LinkedHashSet<>();
  private @Nullable Run run;
  private int eventsRead;
  private long signature;
  private int turns;
  private boolean hasReturned;

  public AdversarialScheduler(Policy policy, Listener listener) {
    this.policy = policy;
    this.listener = listener;
  }

  public void begin(Run next) {
    run = next;
  }

  /** The points of the last turn. Giving way at one of them would have put off the return. */
  public Set<Point> lastChances() {
    return passed;
  }

  /** How many turns went by before a call returned. */
  public int turns() {
    return turns;
  }

  @Override
  public int pick(Options options) {
    Run current = Objects.requireNonNull(run, "no run has begun");
    Event previous = readLog(current.log());
    int me = options.running;
    if (hasReturned) {
      return options.preferred;
    }
    if (me < 0) {
      return turns == 0 && options.ready.contains(policy.first())
          ? policy.first()
          : options.preferred;
    }
    List<Point> here = new ArrayList<>();
    Site next = current.thread(me).site();
    if (previous != null && previous.kind.writes) {
      here.add(new Point(me, previous.site, true));
    }
    if (previous == null || !previous.site.equals(next)) {
      here.add(new Point(me, next, false));
    }
    if (Collections.disjoint(policy.points(), here)) {
      passed.addAll(here);
      return me;
    }
    passed.clear();
    listener.turnEnded(++turns, Hooks.mix(signature, Hooks.counts));
    signature = 0;
    Hooks.counts = 0;
    int later = options.ready.next(me + 1);
    return later >= 0 ? later : options.ready.next(0);
  }

  @Override
  public int choose(int alternatives, ChoiceKind last) {
    return 0;
  }

  /** Takes in the new events, and returns the last access among them. */
  private @Nullable Event readLog(EventLog log) {
    Event last = null;
    for (; eventsRead < log.size() && !hasReturned; eventsRead++) {
      Event event = log.get(eventsRead);
      hasReturned = event.kind == Event.Kind.RETURN && event.step >= 0;
      last = event.kind.isAccess() ? event : last;
      signature = Hooks.mix(signature, 31L * event.site.line() + event.thread);
      signature = Hooks.mix(signature, event.location == null ? 0 : event.before);
    }
    return last;
  }
}
