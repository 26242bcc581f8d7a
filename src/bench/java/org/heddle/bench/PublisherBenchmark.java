package org.heddle.bench;

import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Flow;
import java.util.function.ToIntFunction;
import org.heddle.flow.SubmissionPublisher;
import org.heddle.forkjoin.ForkJoinPool;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/**
 * Items through a publisher with the default buffers, which delivers in its own library's fork/join
 * pool. A submit blocks when a buffer is full, so its rate is that of delivery.
 */
@State(Scope.Benchmark)
public class PublisherBenchmark extends Comparison {
  private ExecutorService pool;
  private ToIntFunction<String> toFour;

  /** Requests a batch, and another whenever it has got one. */
  private static final class Sink implements Flow.Subscriber<String> {
    private final long batch;
    private long left;
    private Flow.Subscription subscription;

    Sink(long batch) {
      this.batch = batch;
    }

    @Override
    public void onSubscribe(Flow.Subscription given) {
      subscription = given;
      left = batch;
      given.request(batch);
    }

    @Override
    public void onNext(String item) {
      work();
      if (--left == 0) {
        left = batch;
        subscription.request(batch);
      }
    }

    @Override
    public void onError(Throwable error) {}

    @Override
    public void onComplete() {}
  }

  @Setup
  public void open() {
    pool = heddle ? new ForkJoinPool(2) : new java.util.concurrent.ForkJoinPool(2);
    toFour = publisher(pool, 4, 1);
  }

  private ToIntFunction<String> publisher(Executor executor, int subscribers, long batch) {
    Flow.Publisher<String> publisher;
    ToIntFunction<String> submit;
    if (heddle) {
      var heddle = new SubmissionPublisher<String>(executor, Flow.defaultBufferSize());
      publisher = heddle;
      submit = heddle::submit;
    } else {
      var jdk =
          new java.util.concurrent.SubmissionPublisher<String>(executor, Flow.defaultBufferSize());
      publisher = jdk;
      submit = jdk::submit;
    }
    for (int i = 0; i < subscribers; i++) {
      publisher.subscribe(new Sink(batch));
    }
    return submit;
  }

  @TearDown
  public void close() {
    pool.shutdownNow();
  }

  @Benchmark
  @Row
  public int fourSubscribersRequestingSingly() {
    work();
    return toFour.applyAsInt("item");
  }
}
