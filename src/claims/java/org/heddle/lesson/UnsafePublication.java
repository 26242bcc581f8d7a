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
      shared = account; // Too soon.
      account.balance = 100;
    }

    @Override
    @Nullable Account find() {
      return shared;
    }
  }

  static final class StillBroken extends UnsafePublication {
    private @Nullable Account shared;

    @Override
    void open() {
      Account account = new Account();
      account.balance = 100;
      shared = account; // Nothing makes a reader of this plain write see the one before it.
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
