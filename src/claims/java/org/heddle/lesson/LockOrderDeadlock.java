package org.heddle.lesson;

/** A bank whose transfers lock both accounts, so that nobody sees money in transit. */
abstract class LockOrderDeadlock {
  static final class Account {
    int balance = 100;
  }

  final Account[] accounts = {new Account(), new Account(), new Account()};

  abstract void transfer(int from, int to, int amount);

  static final class Broken extends LockOrderDeadlock {
    @Override
    void transfer(int from, int to, int amount) {
      synchronized (accounts[from]) { // The order of the locks depends on the arguments.
        synchronized (accounts[to]) {
          accounts[from].balance -= amount;
          accounts[to].balance += amount;
        }
      }
    }
  }

  static final class Repaired extends LockOrderDeadlock {
    @Override
    void transfer(int from, int to, int amount) {
      synchronized (accounts[Math.min(from, to)]) { // Every thread locks the lower number first.
        synchronized (accounts[Math.max(from, to)]) {
          accounts[from].balance -= amount;
          accounts[to].balance += amount;
        }
      }
    }
  }
}
