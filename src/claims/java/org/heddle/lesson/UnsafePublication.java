package org.heddle.lesson;

import org.jspecify.annotations.Nullable;

/** One thread opens an account with a balance of 100, and another looks at it. */
abstract class UnsafePublication {
  static final class Account {
    int balance;
  }

  abstract void open();

  abstract @Nullable Account find();

  String look() {
    Account account = find();
    return account == null ? "no account" : "balance " + account.balance;
  }

  static final class Broken extends UnsafePublication {
    private @Nullable Account shared;

    @Override
    void open() {
      Account account = new Account();
      shared = account; // Too soon. Swapping these lines is not enough while shared is plain:
      account.balance = 100; // the compiler or the processor may swap them back.
    }

    @Override
    @Nullable Account find() {
      return shared;
    }
  }

  static final class Repaired extends UnsafePublication {
    private volatile @Nullable Account shared;

    @Override
    void open() {
      Account account = new Account();
      account.balance = 100;
      shared = account; // Whoever reads this volatile write sees all that came before it.
    }

    @Override
    @Nullable Account find() {
      return shared;
    }
  }
}
