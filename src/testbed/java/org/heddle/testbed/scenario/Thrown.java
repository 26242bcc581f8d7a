package org.heddle.testbed.scenario;

/** The result of an op that threw an exception which the scenario allows. */
public record Thrown(Class<? extends Throwable> type) {
  /** The result of an op that an interrupt ended. */
  public static final Thrown INTERRUPTED = new Thrown(InterruptedException.class);

  @Override
  public String toString() {
    return "throws " + type.getSimpleName();
  }
}
