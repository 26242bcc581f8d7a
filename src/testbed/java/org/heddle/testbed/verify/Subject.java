package org.heddle.testbed.verify;

import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.BlockingDeque;
import java.util.function.Supplier;
import org.heddle.testbed.check.Depth;
import org.heddle.testbed.explorer.Effort;
import org.heddle.testbed.explorer.runtime.Facade;
import org.heddle.testbed.explorer.runtime.NotApplicableError;
import org.jspecify.annotations.Nullable;

/**
 * The class under test in a child JVM, and what is learned of its methods as scenarios call them.
 */
final class Subject {
  final Target target;
  final Elements keys;
  final Elements values;
  final Effort effort;

  /** Why each operation that a scenario wanted was not called. */
  final SortedMap<String, String> notChecked = new TreeMap<>();

  /** The last method called that the class has only from one of the JDK's skeletons, if any. */
  @Nullable String lastInherited;

  /** How much of its usual effort a claim gets. */
  double share = 1;

  final MethodFinder methods = new MethodFinder();
  private final List<Class<?>> interfaces = new ArrayList<>();

  Subject(Target target) {
    this.target = target;
    keys = new Elements(target.keys);
    values = target.has(Contract.MAP) ? new Elements(target.values) : keys;
    effort = new Effort(true);
    Contract.mostSpecific(target.contracts).forEach(contract -> interfaces.add(contract.type));
    if (target.has(Contract.DEQUE) && target.has(Contract.BLOCKING_QUEUE)) {
      interfaces.add(BlockingDeque.class);
    }
  }

  /** Makes objects that have the interface, and those of the target's contracts that extend it. */
  <T> Supplier<T> factory(int capacity, Class<? super T> face) {
    Class<?>[] faces = interfaces.stream().filter(face::isAssignableFrom).toArray(Class<?>[]::new);
    Maker maker = target.maker;
    return () -> {
      try {
        return wrap(maker.make(capacity), faces);
      } catch (RuntimeException e) {
        throw e;
      } catch (Exception e) {
        throw new IllegalStateException("the constructor throws " + e, e);
      }
    };
  }

  /** So much effort, or 20 times as much in a deep run. */
  long allowance(double seconds) {
    return Math.round(seconds * share * 1e6) * (target.depth == Depth.DEEP ? Depth.DEEP_FACTOR : 1);
  }

  /** Ends the current scenario, because it needs an operation that cannot be called. */
  NotApplicableError skip(String operation, String reason) {
    notChecked.putIfAbsent(operation, reason);
    return new NotApplicableError(operation + ": " + reason);
  }

  @SuppressWarnings({
    "unchecked",
    "TypeParameterUnusedInFormals"
  }) // Scenarios hold only what Elements makes.
  private <T> T wrap(Object made, Class<?>[] faces) {
    if (faces.length == 0) {
      return (T) made;
    }

    return (T) Facade.of(made, new CallsIn(this), faces);
  }
}
