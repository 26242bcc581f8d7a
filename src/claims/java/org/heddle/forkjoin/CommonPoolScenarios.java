package org.heddle.forkjoin;

import org.heddle.testbed.check.Check;
import org.heddle.testbed.explorer.Interleavings;
import org.heddle.testbed.scenario.History;
import org.heddle.testbed.scenario.Op;
import org.heddle.testbed.scenario.Scenario;
import org.jspecify.annotations.Nullable;

/** Scenarios on the common pool, with the sizes and the spinning that it ships with. */
final class CommonPoolScenarios {
  private CommonPoolScenarios() {}

  /** A task that notes the pool whose worker runs it, if one does. */
  private static final class Probe extends RecursiveTask<Boolean> {
    private static final long serialVersionUID = 1L;

    private transient volatile @Nullable ForkJoinPool ranIn;

    @Override
    protected Boolean compute() {
      ranIn = getPool();
      return true;
    }
  }

  /** The first fork makes the pool. The joiner may then take its task back, or find it stolen. */
  static Check isMadeOnce() {
    Op<Probe> commonPool = Op.of("commonPool()", task -> ForkJoinPool.commonPool());
    Scenario<Probe> first =
        Scenario.<Probe>of("the first fork against the first call of commonPool", Probe::new)
            .thread(Op.of("fork().join()", task -> task.fork().join()))
            .thread(commonPool)
            .after(commonPool)
            .expect(
                "all see one pool",
                (task, history) ->
                    history.gave(1, 0, true)
                        && history.gave(2, 0, history.result(History.AFTER, 0))
                        && (task.ranIn == null || history.gave(2, 0, task.ranIn)))
            .reaching(
                "CommonPool.create", "CommonPool.runOwnPart", "Worker.runStolen", "Worker.pause");
    return Interleavings.of(first).deepAlso(first.thread(commonPool)).preemptions(1);
  }
}
