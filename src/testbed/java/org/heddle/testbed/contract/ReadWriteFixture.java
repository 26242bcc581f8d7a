package org.heddle.testbed.contract;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;

/** A critical section for one writer, who is its occupant, or for any number of readers. */
final class ReadWriteFixture extends LockFixture {
  private static final VarHandle COUNT = MethodHandles.arrayElementVarHandle(int[].class);

  final Lock readLock;

  /** Nothing acquires it, so only the lock orders one holder after another. */
  private final int[] readers = new int[1];

  ReadWriteFixture(ReadWriteLock lock) {
    super(lock.writeLock());
    readLock = lock.readLock();
  }

  @Override
  void enter() {
    super.enter();
    LockOps.require(
        (int) COUNT.getOpaque(readers, 0) == 0, "it got the write lock while another thread reads");
  }

  void startReading() {
    addReaders(1);
    LockOps.require(occupant == NOBODY, "it got the read lock while another thread writes");
  }

  void stopReadingAndUnlock() {
    addReaders(-1);
    readLock.unlock();
  }

  /** Turns the writer into a reader. It never leaves the critical section. */
  void downgrade() {
    readLock.lock();
    addReaders(1);
    leaveAndUnlock();
  }

  private void addReaders(int change) {
    int unused = (int) COUNT.getAndAddRelease(readers, 0, change);
  }
}
