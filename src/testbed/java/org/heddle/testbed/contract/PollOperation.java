package org.heddle.testbed.contract;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import org.heddle.testbed.explorer.SpecificationChoices;
import org.heddle.testbed.explorer.runtime.UnobservedState;
import org.heddle.testbed.scenario.Op;
import org.heddle.testbed.scenario.Scenario;
import org.heddle.testbed.scenario.Scenario.Actor;
import org.heddle.testbed.workload.Call;
import org.heddle.testbed.workload.Operation;
import org.heddle.testbed.workload.Operation.Effect;
import org.heddle.testbed.workload.Operation.Kind;
import org.jspecify.annotations.Nullable;

/**
 * A call that removes the first or the last key. The usual skip list finds that key at one instant
 * and removes it at a later one, and so misses a key that goes in ahead of it meanwhile. A
 * specification can allow just that: the poll still removes what it gives, at one instant, and
 * gives null only if there is nothing.
 *
 * @param fromItsEnd traverses a specification from the end that the call takes from
 * @param missable the keys that the call may pass over
 */
public record PollOperation<T>(
    Operation.Body<T> call, BiFunction<T, Call<?>, Iterator<?>> fromItsEnd, Set<Object> missable)
    implements Operation.Body<T> {

  /** The generated scenario, in which each poll may miss the keys that other threads insert. */
  public static <T> Scenario<T> mayMissIn(Scenario<T> scenario) {
    List<Actor<T>> actors = new ArrayList<>();
    for (int thread = 0; thread < scenario.actors().size(); thread++) {
      List<Actor<T>> others = new ArrayList<>(scenario.actors());
      Actor<T> actor = others.remove(thread);
      Set<Object> inserted = new HashSet<>();
      others.forEach(other -> other.ops().forEach(op -> addInserted(Call.of(op), inserted)));
      List<Op<? super T>> ops = new ArrayList<>();
      actor.ops().forEach(op -> ops.add(missing(op, inserted)));
      actors.add(new Actor<>(actor.role(), ops));
    }
    return scenario.withOps(scenario.before(), actors, scenario.after());
  }

  @Override
  public @Nullable Object apply(T state, Call<?> arguments) throws Exception {
    // Only a specification chooses, so the class under test always gets the call itself.
    int misses = UnobservedState.get(() -> SpecificationChoices.pick(missable.size() + 1));
    if (misses == 0) {
      return call.apply(state, arguments);
    }
    Iterator<?> rest = fromItsEnd.apply(state, arguments);
    if (!rest.hasNext()) {
      return null;
    }
    Object taken = rest.next();
    for (;
        misses > 0 && rest.hasNext() && missable.contains(NavigationOperation.keyOf(taken));
        misses--) {
      taken = rest.next();
    }
    Object result = NavigationOperation.snapshotOf(taken);
    rest.remove();
    return result;
  }

  /** What {@code compute} and its like do depends on the state, so they count as insertions. */
  private static void addInserted(Call<?> call, Set<Object> inserted) {
    Effect effect = call.operation.effect();
    if (effect == Effect.ADDS
        || effect == Effect.PUTS
        || call.operation.kind() == Kind.OTHER_WRITE) {
      call.keys().forEach(key -> inserted.add(call.elements.key(key)));
    }
  }

  private static <T> Op<T> missing(Op<T> op, Set<Object> keys) {
    @SuppressWarnings("unchecked") // An op and its call are of one type.
    Call<T> call = (Call<T>) Call.of(op);
    Operation<T> operation = call.operation;
    if (!(operation.body() instanceof NavigationOperation<T> navigation
        && navigation.body() instanceof PollOperation<T> poll)) {
      return op;
    }
    PollOperation<T> lenient = new PollOperation<>(poll.call(), poll.fromItsEnd(), keys);
    return Operation.<T>of(
            operation.template(),
            operation.kind(),
            operation.effect(),
            new NavigationOperation<>(navigation.use(), navigation.view(), lenient))
        .with(call.elements, call.members());
  }
}
