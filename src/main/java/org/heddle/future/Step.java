package org.heddle.future;

import java.util.concurrent.Executor;
import org.heddle.future.Action.Follow;
import org.jspecify.annotations.Nullable;

/**
 * Settles one stage with the result of its action. If the stage has been settled some other way by
 * the time the action is due, the action does not run.
 *
 * @param executor where the action runs, or null for the thread that brings its input
 */
record Step(Promise target, Action action, @Nullable Executor executor) implements Dependent {
  /** Settles the target with what an action has returned. */
  static void deliver(Object result, Promise target, Dispatcher dispatcher) {
    if (result instanceof Follow follow) {
      Hook hook = new Hook(follow.inner(), new Step(target, Action.RELAY, null));
      target.producedBy(hook);
      hook.attach(dispatcher);
    } else {
      target.settle(result, dispatcher);
    }
  }

  /** Takes the outcome of the source as its input, as soon as there is one. The target is new. */
  void after(Promise source) {
    Hook hook = new Hook(source, this);
    target.firstProducedBy(hook);
    hook.attach(Cascade::run);
  }

  @Override
  public void fire(Object input, Dispatcher dispatcher) {
    if (target.isSettled()) {
      return;
    }
    if (!action.accepts(input)) {
      target.settle(Outcome.inherited(input), dispatcher);
    } else if (executor == null) {
      deliver(action.attempt(input), target, dispatcher);
    } else {
      AsyncTask task = new AsyncTask(target, action, input, executor);
      target.producedBy(task);
      try {
        executor.execute(task);
      } catch (Throwable refusal) {
        target.settle(Outcome.ofThrown(refusal), dispatcher);
      }
    }
  }
}
