package org.heddle.testbed.verify;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.heddle.testbed.check.BadInputException;
import org.heddle.testbed.explorer.IsolatedRun;
import org.heddle.testbed.explorer.runtime.CannotExploreException;

/** Finds the arguments with which the class can be made. */
final class Capacities {
  private static final List<Integer> SMALL = List.of(1, 2, 4, 8, 16);
  private static final int SMALL_KEPT = 3;

  /** Room for the fullest state that is prepared. */
  private static final int ROOMY = 128;

  private Capacities() {}

  /**
   * The capacities that the constructor accepts, the roomiest first and then the smallest.
   *
   * @throws BadInputException if it accepts none
   */
  static List<Integer> accepted(Target target) {
    List<String> refusals = new ArrayList<>();
    List<Integer> accepted = new ArrayList<>();
    boolean given = target.capacity != Instantiator.NO_CAPACITY;
    int first =
        given
            ? target.capacity
            : target.instantiator.takesNothing() ? Instantiator.NO_CAPACITY : ROOMY;
    Stream.of(first).filter(capacity -> accepts(target, capacity, refusals)).forEach(accepted::add);
    if (!given && target.instantiator.takesCapacity()) {
      SMALL.stream()
          .filter(capacity -> accepts(target, capacity, refusals))
          .limit(SMALL_KEPT)
          .forEach(accepted::add);
    }
    if (accepted.isEmpty()) {
      throw new BadInputException(
          target.className + " has no usable constructor: " + refusals.get(0));
    }
    return accepted;
  }

  private static boolean accepts(Target target, int capacity, List<String> refusals) {
    try {
      Objects.requireNonNull(
          IsolatedRun.call(() -> target.instantiator.make(capacity)), "the factory gives null");
      return true;
    } catch (ExceptionInInitializerError e) {
      throw new BadInputException(
          target.className
              + " has no usable constructor: a static initializer throws "
              + e.getCause(),
          e);
    } catch (CannotExploreException e) {
      throw e;
    } catch (Exception e) {
      refusals.add(
          "with "
              + (capacity == Instantiator.NO_CAPACITY ? "no argument" : "the capacity " + capacity)
              + " it throws "
              + e);
      return false;
    }
  }
}
