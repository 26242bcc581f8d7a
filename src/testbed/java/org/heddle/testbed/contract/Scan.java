package org.heddle.testbed.contract;

import java.util.List;
import java.util.function.Consumer;
import org.heddle.testbed.explorer.runtime.Unseen;
import org.heddle.testbed.workload.Call;
import org.heddle.testbed.workload.Operation;
import org.jspecify.annotations.Nullable;

/** A call that traverses a navigable map or set, or a view of it, and gives what it has seen. */
@FunctionalInterface
public interface Scan<T> extends Operation.Body<T> {
  /** Gives the sink each element in turn. */
  void traverse(T state, Call<?> arguments, Consumer<Object> sink);

  @Override
  default Object apply(T state, Call<?> arguments) {
    List<@Nullable Object> seen = Unseen.newList();
    traverse(state, arguments, element -> Unseen.add(seen, Navigation.snapshotOf(element)));
    return seen;
  }
}
