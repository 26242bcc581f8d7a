package org.heddle.testbed.explorer.hook;

import org.jspecify.annotations.Nullable;

/**
 * The switch that every instrumented method looks at as it is entered. Such a method has two
 * bodies: the original, and one that calls the {@link Interceptor}. Only the thread that has the
 * turn in a run takes the second, and only while it is in the code under test.
 *
 * <p>The JVM loads this class as it makes its first object, so it must have no initializer. The
 * fields need not be volatile: a thread writes them only while it has the turn, and no stale value
 * can make another thread take itself for the holder.
 */
public final class Hooks {
  /** Whether the holder is in the code under test. */
  public static boolean on;

  /** The real thread that has the turn. */
  public static @Nullable Thread holder;

  @SuppressWarnings("NullAway.Init") // It is set before the first run, and not read outside one.
  public static Interceptor interceptor;

  /** How often a run has gone out of sight. */
  public static int suspensions;

  /** How often a thread of a run has said that it is waiting. */
  public static int hints;

  /** The site of the last hint. One that comes again and again is reported as a call only once. */
  public static int lastHint;

  /** How many events runs have logged. */
  public static int events;

  /** A hash of the primitive locals at the heads of loops, since it was last set to 0. */
  public static long counts;

  /** Whether threads are racing. Only then do JaCoCo's probes count. */
  public static boolean racing;

  private Hooks() {}

  /** Whether this JVM's {@code java.base} is the instrumented one. */
  public static boolean isInstalled() {
    return Hooks.class.getClassLoader() == null;
  }

  /** Whether the caller's accesses are being seen. */
  public static boolean isOn() {
    return on && isHolder();
  }

  /** Whether the caller has the turn in a run, in sight or not. */
  @SuppressWarnings("ReferenceEquality") // A thread is itself and no other.
  public static boolean isHolder() {
    return holder != null && Thread.currentThread() == holder;
  }

  /** Takes the caller out of sight, and returns what to give {@link #resume}. */
  public static boolean suspend() {
    if (!isOn()) {
      return false;
    }
    on = false;
    suspensions++;
    return true;
  }

  public static void resume(boolean wasOn) {
    if (wasOn) {
      on = true;
    }
  }

  /** Begins a class initializer in a run, and returns what to give {@link #exitInitializer}. */
  public static boolean enterInitializer() {
    boolean wasOn = on;
    on = false;
    interceptor.initializing(1);
    on = true;
    return wasOn;
  }

  public static void exitInitializer(boolean wasOn) {
    on = false;
    interceptor.initializing(-1);
    on = wasOn;
  }

  /** The head of a loop. It is {@link Interceptor#loop}, but for the rounds that need no look. */
  public static @Nullable Object loop(@Nullable Object state, long locals, int site) {
    if (state instanceof LoopState loop && loop.events == events && loop.quietRounds > 0) {
      loop.quietRounds--;
      return state;
    }
    return round(state, locals, site);
  }

  private static @Nullable Object round(@Nullable Object state, long locals, int site) {
    on = false;
    try {
      return interceptor.loop(state, locals, site);
    } finally {
      on = true;
    }
  }

  /** Takes the place of {@code Thread.onSpinWait} and {@code Thread.yield}. */
  public static void hint(int site) {
    hints++;
    if (site != lastHint) {
      firstHint(site);
    }
  }

  private static void firstHint(int site) {
    lastHint = site;
    on = false;
    try {
      interceptor.call(site);
    } finally {
      on = true;
    }
  }

  /** Adds to {@link #counts}, and returns its argument. */
  public static long count(long primitives) {
    counts = mix(counts, primitives);
    return primitives;
  }

  /** Adds a value to a hash. */
  public static long mix(long hash, long value) {
    long product = (hash ^ value) * 0x9E3779B97F4A7C15L + 1;
    return product ^ (product >>> 29);
  }

  /** Takes the place of the store with which JaCoCo notes that a branch was taken. */
  public static void probe(boolean[] probes, int index, boolean hit) {
    if (racing) {
      probes[index] = hit;
    }
  }
}
