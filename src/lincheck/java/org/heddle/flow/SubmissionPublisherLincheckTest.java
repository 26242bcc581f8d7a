package org.heddle.flow;

import static org.heddle.lincheck.Scenario.call;
import static org.heddle.lincheck.Scenario.scenario;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.Flow;
import org.heddle.lincheck.AbstractLincheckTest;
import org.heddle.lincheck.Scenario;
import org.jetbrains.lincheck.datastructures.IntGen;
import org.jetbrains.lincheck.datastructures.Operation;
import org.jetbrains.lincheck.datastructures.Param;

/**
 * A {@link SubmissionPublisher} with one subscriber, whose tasks run on the thread that starts
 * them. Delivery may outlast the call that causes it, so only the aimed scenarios request items,
 * and they read what has arrived at rest.
 */
@Param(name = "item", gen = IntGen.class, conf = "1:3")
public class SubmissionPublisherLincheckTest extends AbstractLincheckTest {
  private static final int CAPACITY = 4;
  private static final int COMPLETE = 0;
  private static final int ERROR = -1;

  private final SubmissionPublisher<Integer> publisher =
      new SubmissionPublisher<>(new Settings<Integer>(Runnable::run, 1, CAPACITY, null));
  private final List<Integer> signals = new ArrayList<>();
  private Flow.Subscription subscription;

  public SubmissionPublisherLincheckTest() {
    publisher.subscribe(
        new Flow.Subscriber<Integer>() {
          @Override
          public void onSubscribe(Flow.Subscription given) {
            subscription = given;
          }

          @Override
          public void onNext(Integer item) {
            signals.add(item);
          }

          @Override
          public void onError(Throwable error) {
            signals.add(ERROR);
          }

          @Override
          public void onComplete() {
            signals.add(COMPLETE);
          }
        });
  }

  @Operation
  public int offer(@Param(name = "item") int item) {
    return publisher.offer(item, null);
  }

  @Operation
  public void close() {
    publisher.close();
  }

  @Operation
  public boolean isClosed() {
    return publisher.isClosed();
  }

  @Operation
  public boolean hasSubscribers() {
    return publisher.hasSubscribers();
  }

  /** Leaves out the lag, which is an estimate while items are delivered. */
  public void submit(int item) {
    publisher.submit(item);
  }

  public void request(int count) {
    subscription.request(count);
  }

  public List<Integer> signals() {
    return new ArrayList<>(signals);
  }

  @Override
  protected Class<?> sequentialSpecification() {
    return Sequential.class;
  }

  @Override
  protected int iterations() {
    return 4;
  }

  @Override
  protected List<Scenario> customScenarios() {
    Scenario.Call signals = call("signals");
    Scenario.Call requestAll = call("request", 9);
    return List.of(
        scenario(requestAll).thread(call("submit", 1)).thread(call("close")).post(signals),
        scenario().thread(call("offer", 1)).thread(call("offer", 2)).post(requestAll, signals),
        scenario(call("submit", 1))
            .thread(call("submit", 2), call("close"))
            .thread(requestAll)
            .post(signals),
        scenario(call("submit", 1), call("submit", 2), call("submit", 3))
            .thread(call("request", 1))
            .thread(call("request", 1))
            .post(signals));
  }

  /** A bounded queue that delivers what is requested at once. */
  public static class Sequential {
    private final Queue<Integer> buffer = new ArrayDeque<>();
    private final List<Integer> signals = new ArrayList<>();
    private int demand;
    private boolean closed;

    public int offer(int item) {
      if (closed) {
        throw new IllegalStateException();
      }
      if (buffer.size() == CAPACITY) {
        return -1;
      }
      buffer.add(item);
      int lag = buffer.size();
      request(0);
      return lag;
    }

    public void submit(int item) {
      offer(item);
    }

    public void request(int count) {
      for (demand += count; demand > 0 && !buffer.isEmpty(); demand--) {
        signals.add(buffer.remove());
      }
    }

    public void close() {
      closed = true;
    }

    public boolean isClosed() {
      return closed;
    }

    public boolean hasSubscribers() {
      return !closed;
    }

    public List<Integer> signals() {
      List<Integer> all = new ArrayList<>(signals);
      if (closed && buffer.isEmpty()) {
        all.add(COMPLETE);
      }
      return all;
    }
  }
}
