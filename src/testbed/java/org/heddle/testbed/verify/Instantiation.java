package org.heddle.testbed.verify;

import java.util.function.Supplier;
import org.heddle.testbed.scenario.Scenario;

/**
 * One way to make the object under test, with the specification that goes with it.
 *
 * @param bound how many elements it was seen to take before it refused one
 */
record Instantiation<T>(int capacity, int bound, Supplier<T> factory, Supplier<T> model)
    implements Supplier<T> {
  /** The bound of an object that took all that it was given. */
  static final int UNBOUNDED = Integer.MAX_VALUE;

  /** The build of a scenario that {@link #scenario} has made. */
  @SuppressWarnings("unchecked") // A scenario keeps the supplier that it is given.
  static <T> Instantiation<T> of(Scenario<T> scenario) {
    return (Instantiation<T>) scenario.state();
  }

  @Override
  public T get() {
    return factory.get();
  }

  Scenario<T> scenario(String title) {
    return Scenario.<T>of(
            capacity == Instantiator.NO_CAPACITY ? title : title + ", at capacity " + capacity,
            this)
        .withSteadyClock();
  }

  @Override
  public String toString() {
    return (capacity == Instantiator.NO_CAPACITY ? "no argument" : "capacity " + capacity)
        + (bound == UNBOUNDED || bound == capacity ? "" : " (holds " + bound + ")");
  }
}
