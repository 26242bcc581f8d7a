package org.heddle;

import static java.util.concurrent.TimeUnit.DAYS;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.security.PrivilegedAction;
import java.security.PrivilegedExceptionAction;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.heddle.executor.FutureTask;
import org.heddle.executor.Pools;
import org.heddle.executor.ThreadPoolExecutor;
import org.heddle.forkjoin.ForkJoinTask;
import org.heddle.testing.Threads;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.RegisterExtension;

@Timeout(60)
class ExecutorsTest {
  @RegisterExtension final Pools pools = new Pools();

  @Test
  void aFixedPoolQueuesWhatItCannotRun() {
    var pool = (ThreadPoolExecutor) pools.add(Executors.newFixedThreadPool(2));
    IntStream.range(0, 5).forEach(i -> pool.execute(pools.blocked()));
    assertEquals(2, pool.getPoolSize());
    assertEquals(3, pool.getQueue().size());
    assertThrows(IllegalArgumentException.class, () -> Executors.newFixedThreadPool(0));
  }

  @Test
  void aCachedPoolRunsEverythingAtOnce() {
    var pool = (ThreadPoolExecutor) pools.add(Executors.newCachedThreadPool());
    IntStream.range(0, 5).forEach(i -> pool.execute(pools.blocked()));
    pools.awaitStarted(5);
    assertEquals(0, pool.getCorePoolSize());
    assertEquals(60, pool.getKeepAliveTime(SECONDS));
  }

  @Test
  void singleThreadExecutorsKeepOrderAndHideTheirPool() throws Exception {
    for (ExecutorService single :
        List.of(
            Executors.newSingleThreadExecutor(), Executors.newSingleThreadScheduledExecutor())) {
      assertFalse(pools.add(single) instanceof ThreadPoolExecutor);
      List<Integer> ran = new ArrayList<>();
      IntStream.range(0, 200).forEach(i -> single.execute(() -> ran.add(i)));
      pools.finish(single);
      assertEquals(IntStream.range(0, 200).boxed().toList(), ran);
    }
  }

  @Test
  void aViewPassesOnEveryCallWithItsArguments() throws Exception {
    List<List<Object>> calls = new ArrayList<>();
    InvocationHandler recorder =
        (proxy, method, arguments) -> {
          calls.add(List.of(method, arguments == null ? List.of() : List.of(arguments)));
          return method.getReturnType() == boolean.class ? true : null;
        };
    Class<ScheduledExecutorService> type = ScheduledExecutorService.class;
    Object hidden =
        Proxy.newProxyInstance(getClass().getClassLoader(), new Class<?>[] {type}, recorder);
    Object view = Executors.unconfigurableScheduledExecutorService(type.cast(hidden));
    Runnable task = () -> {};
    List<Object> samples = List.of(task, Executors.callable(task), List.of(), DAYS);
    for (Method method : type.getMethods()) {
      if (method.isDefault()) {
        continue;
      }
      List<Object> arguments = new ArrayList<>();
      for (Class<?> parameter : method.getParameterTypes()) {
        Object number = (long) arguments.size();
        arguments.add(samples.stream().filter(parameter::isInstance).findFirst().orElse(number));
      }
      calls.clear();
      method.invoke(view, arguments.toArray());
      assertEquals(List.of(List.of(method, arguments)), calls);
    }
    assertThrows(NullPointerException.class, () -> Executors.unconfigurableExecutorService(null));
  }

  @Test
  void aScheduledPoolHasTheGivenCoreSize() {
    var pool = (ThreadPoolExecutor) pools.add(Executors.newScheduledThreadPool(3));
    assertEquals(3, pool.getCorePoolSize());
  }

  @Test
  void defaultThreadsAreNumberedAndInheritNoDaemonStatus() {
    ThreadFactory factory = Executors.defaultThreadFactory();
    Thread first = Threads.call(() -> factory.newThread(() -> {})).join();
    assertTrue(first.getName().matches("pool-\\d+-thread-1"), first::getName);
    assertEquals(first.getName().replaceFirst("1$", "2"), factory.newThread(() -> {}).getName());
    assertNotEquals(
        first.getName(), Executors.defaultThreadFactory().newThread(() -> {}).getName());
    assertFalse(first.isDaemon());
    assertEquals(Thread.NORM_PRIORITY, first.getPriority());
  }

  @Test
  void aCallableRunsItsTask() throws Exception {
    var runs = new AtomicInteger();
    assertNull(Executors.callable((Runnable) runs::incrementAndGet).call());
    assertEquals("fixed", Executors.callable(runs::incrementAndGet, "fixed").call());
    assertEquals(2, runs.get());
    assertThrows(NullPointerException.class, () -> Executors.callable((Runnable) null));
  }

  @Test
  void aCallableGivesWhatItsActionGivesOrThrows() throws Exception {
    PrivilegedAction<String> action = () -> "result";
    var failure = new IOException("planned");
    PrivilegedExceptionAction<String> failing =
        () -> {
          throw failure;
        };
    assertEquals("result", Executors.callable(action).call());
    assertEquals(7, Executors.callable((PrivilegedExceptionAction<Integer>) () -> 7).call());
    assertSame(failure, assertThrows(IOException.class, Executors.callable(failing)::call));
    assertThrows(NullPointerException.class, () -> Executors.callable((PrivilegedAction<?>) null));
    assertThrows(
        NullPointerException.class, () -> Executors.callable((PrivilegedExceptionAction<?>) null));
  }

  @Test
  void everyAdapterNamesItsTask() {
    Runnable runnable = () -> {};
    Callable<Integer> callable = () -> 1;
    PrivilegedAction<Integer> action = () -> 1;
    assertNames(runnable, Executors.callable(runnable));
    assertNames(runnable, Executors.callable(runnable, 1));
    assertNames(action, Executors.callable(action));
    assertNames(runnable, new FutureTask<>(runnable, 1));
    assertNames(runnable, ForkJoinTask.adapt(runnable));
    assertNames(runnable, ForkJoinTask.adapt(runnable, 1));
    assertNames(callable, ForkJoinTask.adapt(callable));
  }

  private static void assertNames(Object task, Object adapter) {
    assertTrue(adapter.toString().contains("[Wrapped task = " + task + "]"), adapter::toString);
  }
}
