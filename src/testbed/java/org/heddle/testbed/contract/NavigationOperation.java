package org.heddle.testbed.contract;

import java.util.Map;
import org.heddle.testbed.workload.Call;
import org.heddle.testbed.workload.Operation;
import org.jspecify.annotations.Nullable;

/**
 * The body of an operation that depends on the order of the keys, with what may be asked of it.
 *
 * @param view how the call begins if it goes through a view, and otherwise empty
 */
public record NavigationOperation<T>(Use use, String view, Operation.Body<T> body)
    implements Operation.Body<T> {
  /** What a call does. */
  public enum Use {
    /** It gives the key or entry at an end, or the one nearest to its argument. */
    NAVIGATES,
    POLLS,
    /** It asks a view for one key. */
    READS,
    /** It changes one key through a view. */
    WRITES,
    /** It traverses keys or entries in their order. */
    SCANS,
    READS_AT_REST,
    WRITES_AT_REST;

    /** Whether it must take effect at one instant. */
    public boolean isAtomic() {
      return compareTo(WRITES) <= 0;
    }

    public boolean onlyReads() {
      return this != POLLS && this != WRITES && this != WRITES_AT_REST;
    }
  }

  /** The body of an operation of the kind {@link Operation.Kind#ORDERED}. */
  public static <T> NavigationOperation<T> of(Operation<T> operation) {
    return (NavigationOperation<T>) operation.body();
  }

  public boolean isDirect() {
    return view.isEmpty();
  }

  @Override
  public @Nullable Object apply(T state, Call<?> arguments) throws Exception {
    return body.apply(state, arguments);
  }

  /** The key of an entry. Any other result stands for itself. */
  public static @Nullable Object keyOf(@Nullable Object result) {
    return result instanceof Map.Entry<?, ?> entry ? entry.getKey() : result;
  }

  /** An entry as it is now. Any other result stands for itself. */
  static @Nullable Object snapshotOf(@Nullable Object result) {
    return result instanceof Map.Entry<?, ?> entry
        ? CollectionOperations.entryOf(entry.getKey(), entry.getValue())
        : result;
  }
}
