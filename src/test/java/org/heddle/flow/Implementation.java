package org.heddle.flow;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.concurrent.Flow;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.BiConsumer;
import java.util.function.BiPredicate;
import java.util.function.Consumer;

/** Heddle's publisher or the JDK's, so that the JDK's proves what a test expects. */
enum Implementation {
  HEDDLE,
  JDK;

  /** What the two have in common. */
  interface Publisher extends Flow.Publisher<Integer> {
    int submit(Integer item);

    int offer(Integer item, BiPredicate<Flow.Subscriber<?>, Integer> onDrop);

    int offer(
        Integer item, long timeout, TimeUnit unit, BiPredicate<Flow.Subscriber<?>, Integer> onDrop);

    void close();

    void closeExceptionally(Throwable error);

    boolean isClosed();

    Throwable getClosedException();

    boolean hasSubscribers();

    int getNumberOfSubscribers();

    Executor getExecutor();

    int getMaxBufferCapacity();

    List<Flow.Subscriber<?>> getSubscribers();

    boolean isSubscribed(Flow.Subscriber<?> subscriber);

    long estimateMinimumDemand();

    int estimateMaximumLag();

    Future<?> consume(Consumer<Integer> consumer);
  }

  /** A publisher whose tasks run on the thread that starts them. */
  Publisher direct(int capacity) {
    return create(Runnable::run, capacity, null);
  }

  Publisher create(Executor executor, int capacity, BiConsumer<Object, Throwable> handler) {
    Object real =
        this == HEDDLE
            ? new SubmissionPublisher<Integer>(executor, capacity, handler)
            : new java.util.concurrent.SubmissionPublisher<Integer>(executor, capacity, handler);
    return (Publisher)
        Proxy.newProxyInstance(
            Publisher.class.getClassLoader(),
            new Class<?>[] {Publisher.class},
            (proxy, method, arguments) -> {
              Class<?>[] types = method.getParameterTypes();
              if (types.length > 0 && types[0] == Integer.class) {
                types[0] = Object.class;
              }
              try {
                return real.getClass().getMethod(method.getName(), types).invoke(real, arguments);
              } catch (InvocationTargetException e) {
                throw e.getCause();
              }
            });
  }
}
