package org.heddle.testbed.contract;

import java.util.List;
import java.util.function.Consumer;
import org.heddle.testbed.explorer.runtime.UnobservedState;
import org.heddle.testbed.workload.Call;
import org.heddle.testbed.workload.Operation;
import org.jspecify.annotations.Nullable;

/** A call that traverses a navigable map or set, or a view of it, and gives what it has seen. */
public record ScanOperation<T>(Traversal<T> traversal) implements Operation.Body<T> {
  /** Gives the sink each element in turn. */
  public interface Traversal<T> {
    void over(T state, Call<?> arguments, Consumer<Object> sink);
  }

  @Override
  public Object apply(T state, Call<?> arguments) {
    List<@Nullable Object> seen = UnobservedState.newList();
    traversal.over(
        state,
        arguments,
        element -> UnobservedState.add(seen, NavigationOperation.snapshotOf(element)));
    return seen;
  }
}
