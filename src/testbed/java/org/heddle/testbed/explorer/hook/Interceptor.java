package org.heddle.testbed.explorer.hook;

import org.jspecify.annotations.Nullable;

/**
 * All that instrumented code tells the runtime. It calls each method through a generated static one
 * of the same name, which turns the {@link Hooks} off meanwhile. A {@code site} is the number that
 * the instrumenter gave to a place in the code.
 *
 * <p>An access is announced before it is made, and the thread may lose its turn there. Arguments
 * that will make the access throw, such as null, are announced too.
 */
public interface Interceptor {
  /** For a static field, the owner is the class that the instruction names. */
  void field(@Nullable Object owner, int site);

  void element(@Nullable Object array, int index, int site);

  /** An access through the JDK's internal {@code Unsafe}, where every {@code VarHandle} ends. */
  void unsafe(@Nullable Object base, long offset, int site);

  /** A CAS of a primitive. Returns what it is to expect: another value makes it fail spuriously. */
  long compare(@Nullable Object base, long offset, long expected, int site);

  @Nullable Object compareReference(
      @Nullable Object base, long offset, @Nullable Object expected, int site);

  /**
   * A method handle is about to get or set a field. If that is not static, the next hook says
   * whose.
   */
  void fieldHandle(Object handle);

  void handleTarget(@Nullable Object owner);

  void allocated(Object object);

  /** A constructor of a class with a final reference has ended. */
  void constructed(Object object);

  /** An array, and the arrays that were made with it. */
  void allocatedArrays(Object array);

  void cloned(Object original, @Nullable Object copy);

  /** The array holds a string's characters, and so never changes. */
  void immutable(@Nullable Object array);

  void call(int site);

  /**
   * The start of a round of a loop.
   *
   * @param state what this returned the last time for this loop in this frame, or null
   * @param locals a hash of the local variables that the loop carries from round to round
   */
  @Nullable Object loop(@Nullable Object state, long locals, int site);

  void lock(@Nullable Object monitor, int site);

  void unlock(Object monitor, int site);

  /** The thread enters code that has no hooks. */
  void unseen(int site);

  /** A class initializer begins, with 1, or ends, with -1. One of the JDK's only passes 0. */
  void initializing(int change);

  /**
   * The thread enters a method that the instrumenter has marked as a region of some kind.
   *
   * @param receiver null if the method is static
   */
  void enterRegion(@Nullable Object receiver, int kind);

  void exitRegion(int kind);

  // The rest take the place of the JDK's methods. A receiver is the first parameter.

  void arraycopy(@Nullable Object from, int start, @Nullable Object to, int offset, int length);

  void copyMemory(
      Object unsafe,
      @Nullable Object from,
      long start,
      @Nullable Object to,
      long offset,
      long bytes);

  void setMemory(Object unsafe, @Nullable Object base, long offset, long bytes, byte value);

  void acquireFence(Object unsafe);

  void releaseFence(Object unsafe);

  void fullFence(Object unsafe);

  long nanoTime();

  long currentTimeMillis();

  long nanosSince(long epochSecond);

  void await(Object monitor) throws InterruptedException;

  void await(Object monitor, long millis) throws InterruptedException;

  void await(Object monitor, long millis, int nanos) throws InterruptedException;

  void signal(Object monitor);

  void signalAll(Object monitor);

  boolean holdsLock(Object monitor);

  void park(Object unsafe, boolean absolute, long time);

  void unpark(Object unsafe, @Nullable Object thread);

  void sleep(long millis) throws InterruptedException;

  void sleepNanos(long nanos) throws InterruptedException;

  /** A wait on a reference queue. Nothing that a run has made is collected during it. */
  @Nullable Object awaitCollection(Object queue) throws InterruptedException;

  @Nullable Object awaitCollection(Object queue, long millis) throws InterruptedException;

  Thread currentThread();

  void start(Thread thread);

  void join(Thread thread, long millis) throws InterruptedException;

  void join(Thread thread, long millis, int nanos) throws InterruptedException;

  boolean isAlive(Thread thread);

  Thread.State stateOf(Thread thread);

  void interrupt(Thread thread);

  boolean isInterrupted(Thread thread);

  boolean interrupted();

  long nextThreadId();

  int nextThreadNumber();

  void exit(Object runtime, int code);

  void randomBytes(Object generator, byte[] bytes);
}
