package org.heddle.testbed.contract;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;

/** A critical section for one writer, who is its occupant, or for any number of readers. */
final class ReadWriteRoom extends LockRoom {
  final Lock readLock;

  private final AtomicInteger readers = new AtomicInteger();

  ReadWriteRoom(ReadWriteLock lock) {
    super(lock.writeLock());
    readLock = lock.readLock();
  }

  @Override
  void enter() {
    super.enter();
    LockOps.require(readers.get() == 0, "it got the write lock while another thread reads");
  }

  void startReading() {
    readers.incrementAndGet();
    LockOps.require(occupant == NOBODY, "it got the read lock while another thread writes");
  }

  void stopReadingAndUnlock() {
    readers.decrementAndGet();
    readLock.unlock();
  }

  /** Turns the writer into a reader. It never leaves the critical section. */
  void downgrade() {
    readLock.lock();
    readers.incrementAndGet();
    leaveAndUnlock();
  }
}
