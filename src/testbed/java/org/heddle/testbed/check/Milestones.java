package org.heddle.testbed.check;

import java.util.function.Consumer;

/** How far the running check has got, so that one which runs out of time can still say so. */
public final class Milestones {
  private static Consumer<String> listener = searched -> {};

  private Milestones() {}

  /** Sets who is told. A JVM runs one check at a time. */
  public static void sendTo(Consumer<String> receiver) {
    listener = receiver;
  }

  /** Says what has been searched to its end so far, with no violation. */
  public static void reach(String searched) {
    listener.accept(searched);
  }
}
