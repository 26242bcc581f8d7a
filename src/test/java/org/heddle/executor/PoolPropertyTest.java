package org.heddle.executor;

import static java.util.concurrent.TimeUnit.DAYS;
import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;

import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.concurrent.RunnableScheduledFuture;
import java.util.concurrent.ThreadFactory;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.heddle.queue.ArrayBlockingQueue;
import org.heddle.testing.Call;
import org.heddle.testing.Differential;

/**
 * The pools against the JDK's, on one thread. Their factories give no threads, so that every task
 * stays where it was put, and the outcome of each call is certain.
 */
class PoolPropertyTest {
  private static final ThreadFactory NO_THREADS = work -> null;
  private static final List<Runnable> TASKS = List.of(() -> {}, () -> {}, () -> {});
  private static final Arbitrary<Integer> SIZES = Arbitraries.integers().between(-1, 4);

  @Property(seed = "1", tries = 200)
  void threadPoolBehavesLikeTheJdk(@ForAll("poolCalls") List<Call<ExecutorService>> calls) {
    Differential.assertAlike(
        new ThreadPoolExecutor(1, 2, 1, SECONDS, new ArrayBlockingQueue<>(3), NO_THREADS),
        new java.util.concurrent.ThreadPoolExecutor(
            1, 2, 1, SECONDS, new ArrayBlockingQueue<>(3), NO_THREADS),
        calls,
        PoolPropertyTest::view);
  }

  @Property(seed = "2", tries = 200)
  void schedulerBehavesLikeTheJdk(@ForAll("schedulerCalls") List<Call<ExecutorService>> calls) {
    Differential.assertAlike(
        new ScheduledThreadPoolExecutor(1, NO_THREADS),
        new java.util.concurrent.ScheduledThreadPoolExecutor(1, NO_THREADS),
        calls,
        PoolPropertyTest::view);
  }

  @Provide
  Arbitrary<List<Call<ExecutorService>>> poolCalls() {
    List<Arbitrary<Call<ExecutorService>>> kinds = commonKinds();
    kinds.add(Arbitraries.of(TASKS).map(task -> Call.method("remove", task)));
    return Differential.sequences(kinds);
  }

  @Provide
  Arbitrary<List<Call<ExecutorService>>> schedulerCalls() {
    List<Arbitrary<Call<ExecutorService>>> kinds = commonKinds();
    Runnable task = TASKS.get(0);
    kinds.add(SIZES.map(days -> scheduling("schedule", task, (long) days, DAYS)));
    for (String method : List.of("scheduleAtFixedRate", "scheduleWithFixedDelay")) {
      kinds.add(SIZES.map(days -> scheduling(method, task, 1L, (long) days, DAYS)));
    }
    for (String policy :
        List.of(
            "RemoveOnCancelPolicy",
            "ExecuteExistingDelayedTasksAfterShutdownPolicy",
            "ContinueExistingPeriodicTasksAfterShutdownPolicy")) {
      kinds.add(
          Arbitraries.of(
              Call.method("set" + policy, true),
              Call.method("set" + policy, false),
              Call.method("get" + policy)));
    }
    return Differential.sequences(kinds);
  }

  private static List<Arbitrary<Call<ExecutorService>>> commonKinds() {
    return new ArrayList<>(
        List.of(
            Arbitraries.of(TASKS).map(task -> Call.method("execute", task)),
            Arbitraries.just(Call.of("submit", pool -> pool.submit(() -> 1).isDone())),
            Arbitraries.just(
                Call.of(
                    "cancel the first",
                    pool ->
                        queueOf(pool).peek() instanceof Future<?> first && first.cancel(false))),
            SIZES.map(size -> Call.method("setCorePoolSize", size)),
            SIZES.map(size -> Call.method("setMaximumPoolSize", size)),
            SIZES.map(time -> Call.method("setKeepAliveTime", (long) time, SECONDS)),
            Arbitraries.of(true, false).map(flag -> Call.method("allowCoreThreadTimeOut", flag)),
            Arbitraries.of(
                Call.method("purge"),
                Call.method("prestartAllCoreThreads"),
                Call.method("shutdown"),
                Call.of("shutdownNow", pool -> pool.shutdownNow().size()))));
  }

  private static Call<ExecutorService> scheduling(String method, Object... arguments) {
    Call<ExecutorService> call = Call.method(method, arguments);
    return Call.of(
        call.name(), pool -> ((RunnableScheduledFuture<?>) call.body().apply(pool)).isPeriodic());
  }

  private static Queue<?> queueOf(ExecutorService pool) throws Exception {
    return (Queue<?>) Call.method("getQueue").body().apply(pool);
  }

  private static Object view(ExecutorService pool) throws Exception {
    List<Object> view = new ArrayList<>();
    for (String getter :
        List.of(
            "getCorePoolSize",
            "getMaximumPoolSize",
            "allowsCoreThreadTimeOut",
            "getTaskCount",
            "getLargestPoolSize",
            "isShutdown",
            "isTerminating",
            "isTerminated")) {
      view.add(Call.method(getter).body().apply(pool));
    }
    view.add(Call.method("getKeepAliveTime", MILLISECONDS).body().apply(pool));
    view.add(pool.toString().replaceFirst(".*\\[", ""));
    return view;
  }
}
