package org.heddle.testbed.explorer.runtime;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import org.heddle.testbed.check.Evidence;
import org.heddle.testbed.explorer.hook.Hooks;
import org.heddle.testbed.explorer.instrument.Agent;
import org.jspecify.annotations.Nullable;

/**
 * Makes runs on real threads, of which one runs at a time. Handing over takes the system some
 * microseconds, more than a short run's own work. So a thread that has not begun gets a carrier
 * only when it is picked, and a carrier whose thread has ended goes on with the next, or with the
 * next run.
 */
public final class Carriers {

  private static final List<Carrier> IDLE = new ArrayList<>();
  private static final RunInterceptor INTERCEPTOR = new RunInterceptor();

  private static @Nullable Job job;

  /** A carrier that is stuck may wake at any time, so no later run can be trusted. */
  private static boolean isStuck;

  /**
   * How long runs are waited for.
   *
   * @param quietSeconds code that passes no hook for so long is taken never to return
   * @param limit for all runs together, counted from {@code start}, which is a {@code nanoTime}
   */
  public record TimeLimits(int quietSeconds, Duration limit, long start) {
    private static final Duration AGES = Duration.ofDays(10_000);

    /** For someone who steps through a run in a debugger. */
    public static TimeLimits endless() {
      return new TimeLimits(Integer.MAX_VALUE, AGES, System.nanoTime());
    }

    public static TimeLimits within(Duration limit) {
      return new TimeLimits(10, limit, System.nanoTime());
    }

    long nanosLeft() {
      return limit.toNanos() - (System.nanoTime() - start);
    }
  }

  /** Some runs, and the thread that waits for them. */
  private static final class Job {
    final Supplier<@Nullable Run> source;
    final Thread caller = Thread.currentThread();
    volatile boolean isDone;
    @Nullable Throwable failure;
    @Nullable Run run;
    long runs;

    Job(Supplier<@Nullable Run> source) {
      this.source = source;
    }
  }

  private Carriers() {}

  /** Makes each run that the source gives, until it gives null. It is asked on a carrier. */
  public static void make(Supplier<@Nullable Run> source) {
    make(source, TimeLimits.within(TimeLimits.AGES));
  }

  /** Makes one run. */
  public static void make(Run run, TimeLimits timeLimits) {
    if (timeLimits.nanosLeft() <= 0) {
      throw outOfTime();
    }
    Queue<Run> one = new ArrayDeque<>(List.of(run));
    make(one::poll, timeLimits);
  }

  /** Whether a run has been given up, so that this JVM can make no other. */
  public static boolean isStuck() {
    return isStuck;
  }

  /**
   * Forgets what the runs so far have shown of the code, which is about to be replaced. Returns
   * false if they have left something behind that would touch later runs.
   */
  public static boolean startAfresh() {
    SpinLengths.forget();
    return !isStuck && !Lifecycle.hasResidents() && Agent.failure().isEmpty();
  }

  private static synchronized void make(Supplier<@Nullable Run> source, TimeLimits timeLimits) {
    if (!Hooks.isInstalled() || !Agent.isInstalled()) {
      throw new CannotExploreException("this JVM was not started with the testbed's agent");
    }
    if (isStuck) {
      throw new CannotExploreException("a call of an earlier check has still not returned");
    }
    Hooks.interceptor = INTERCEPTOR;
    Job begun = new Job(source);
    job = begun;
    idle().giveTurn();
    watch(begun, timeLimits);
    if (begun.failure instanceof Error error) {
      throw error;
    }
    if (begun.failure instanceof RuntimeException exception) {
      throw exception;
    }
    Agent.failure()
        .ifPresent(
            failure -> {
              throw new CannotExploreException(failure);
            });
  }

  /** The run that the caller has the turn in, if it has. */
  static @Nullable Run current() {
    return Hooks.isHolder() ? INTERCEPTOR.run : null;
  }

  /** Lets another thread run, and returns when the caller has been given the turn again. */
  static void handOver(ManagedThread from, ManagedThread to) {
    Carrier own = Objects.requireNonNull(from.carrier);
    if (to.carrier == null) {
      to.carrier = idle();
    }
    to.carrier.giveTurn();
    own.awaitTurn();
  }

  /** Runs threads on the caller until one that is on another carrier is next, or no run is left. */
  static void carry(Carrier carrier) {
    Job current = Objects.requireNonNull(job);
    try {
      ManagedThread next = current.run == null ? null : current.run.running;
      while (next == null || next.carrier == null || next.carrier == carrier) {
        Run run = current.run;
        if (next != null && run != null) {
          next.carrier = carrier;
          run.play(next);
          next = run.next(next);
          continue;
        }
        Hooks.holder = null;
        run = current.source.get();
        current.run = run;
        current.runs++;
        if (run == null) {
          finish(current, carrier);
          return;
        }
        INTERCEPTOR.run = run;
        Hooks.holder = carrier;
        next = run.running;
      }
      IDLE.add(carrier);
      next.carrier.giveTurn();
    } catch (RuntimeException | Error e) {
      current.failure = e;
      finish(current, carrier);
    }
  }

  private static void finish(Job done, Carrier carrier) {
    IDLE.add(carrier);
    Hooks.holder = null;
    done.isDone = true;
    LockSupport.unpark(done.caller);
  }

  private static Carrier idle() {
    if (!IDLE.isEmpty()) {
      return IDLE.remove(IDLE.size() - 1);
    }
    Carrier carrier = new Carrier();
    carrier.start();
    return carrier;
  }

  /**
   * The scheduler stops a loop that it sees. This finds a thread that is stuck out of its sight.
   */
  private static void watch(Job watched, TimeLimits timeLimits) {
    long progress = -1;
    int quiet = 0;
    for (;
        quiet < timeLimits.quietSeconds() && (quiet == 0 || timeLimits.nanosLeft() > 0);
        quiet++) {
      long until = System.nanoTime() + Duration.ofSeconds(1).toNanos();
      while (!watched.isDone && until - System.nanoTime() > 0) {
        LockSupport.parkNanos(until - System.nanoTime());
      }
      if (watched.isDone) {
        return;
      }
      Run run = watched.run;
      long hooks = run == null ? 0 : run.log.size() + run.limits.hooks;
      long now = Hooks.mix(watched.runs, hooks + Agent.classesLoaded());
      if (progress != -1 && now != progress && timeLimits.nanosLeft() <= 0) {
        isStuck = true;
        throw outOfTime();
      }
      quiet = now == progress ? quiet : -1;
      progress = now;
    }
    Throwable place = new Throwable();
    Thread holder = Hooks.holder;
    place.setStackTrace(holder == null ? new StackTraceElement[0] : holder.getStackTrace());
    Hooks.holder = null;
    Run run = watched.run;
    String who =
        run == null
            ? "a call"
            : run.running.call.isEmpty() ? "a call on " + run.running.name() : run.calls.describe();
    isStuck = true;
    throw new CannotExploreException(
        who
            + " has not returned after "
            + quiet
            + " s, in code that the explorer does not see. It may be blocked in real I/O",
        Evidence.stackOf(place));
  }

  private static CannotExploreException outOfTime() {
    return new CannotExploreException(
        "the search was not finished within the time limit. Raise the limit");
  }
}
