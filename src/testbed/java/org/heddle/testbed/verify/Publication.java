package org.heddle.testbed.verify;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.heddle.testbed.check.MemoryModel;
import org.heddle.testbed.check.Verdict;
import org.heddle.testbed.contract.DataType;
import org.heddle.testbed.contract.NavigationOperation;
import org.heddle.testbed.scenario.Op;
import org.heddle.testbed.scenario.Scenario;
import org.heddle.testbed.workload.Operation;

/**
 * The claim that an element arrives with its contents. A plain field stands for those: a thread
 * writes it before it inserts the element, and whoever gets the element reads it.
 */
record Publication<T>(SequentialProfile<T> profile) {
  private static final int SECONDS = 2;

  /** No function of an operation gives this number. */
  private static final int SENT = 173;

  /** The object under test, and the contents of the element that is sent. */
  private static final class Transfer<T> {
    final T subject;
    boolean isPacked;

    Transfer(T subject) {
      this.subject = subject;
    }
  }

  /** A set hands nothing over, and an element of a final class of the JDK's has nothing to miss. */
  static boolean suits(Target target, DataType<?> type) {
    return target.memory == MemoryModel.JAVA
        && target.holdsAnything
        && !List.of("set", "navigable-set", "custom").contains(type.name());
  }

  /**
   * Each call that takes a new element against each that may return it, with and without another
   * there.
   */
  Verdict verdict() {
    int key = Collections.min(profile.numberings.get(0).numbers());
    List<Scenario<?>> scenarios = new ArrayList<>();
    List<Op<? super T>> senders = new ArrayList<>();
    List<Op<? super T>> receivers = new ArrayList<>();
    for (Operation<? super T> operation : profile.operations.of(any -> true)) {
      if (!operation.kind().isAtomic() && !givesAnEntry(operation)) {
        continue;
      }
      boolean sends = operation.parameters().contains(Operation.Parameter.NEW);
      if (!(sends && operation.kind().onlyReads()) && !profile.onlyHandsOver()) {
        for (int index = 0;
            index < (operation.parameters().contains(Operation.Parameter.INDEX) ? 2 : 1);
            index++) {
          (sends ? senders : receivers).add(call(operation, key, index));
        }
      }
    }
    for (Op<? super T> send : senders) {
      for (Op<? super T> receive : receivers) {
        String title = send.name() + " against " + receive.name();
        scenarios.add(race(title, send, receive));
        for (Op<? super T> first :
            profile.fill(
                new ElementNumbering("", List.of(key)),
                profile.operations.insertions().isEmpty() ? 0 : 1)) {
          scenarios.add(
              race(title + ", after " + first.name(), send, receive)
                  .before(Op.of(first.name(), post -> first.body().apply(post.subject))));
        }
      }
    }
    // A call that may wait is paired only with one that must end the wait.
    profile
        .operations
        .named("put({new})")
        .ifPresent(
            put ->
                profile
                    .operations
                    .named("take()")
                    .ifPresent(
                        take ->
                            scenarios.add(
                                race(
                                    "put(" + SENT + ") against take()",
                                    call(put, key, 0),
                                    call(take, key, 0)))));
    return new WrittenScenarios(profile.subject).add(scenarios).verdict(SECONDS);
  }

  private static boolean givesAnEntry(Operation<?> operation) {
    return operation.body() instanceof NavigationOperation<?> navigation
        && navigation.isDirect()
        && operation.template().contains("Entry(");
  }

  private Op<? super T> call(Operation<? super T> operation, int key, int index) {
    return operation.with(
        profile.subject.elements,
        operation.parameters().stream()
            .map(
                each ->
                    each == Operation.Parameter.NEW
                        ? SENT
                        : each == Operation.Parameter.INDEX ? index : key)
            .toList());
  }

  private Scenario<Transfer<T>> race(String title, Op<? super T> send, Op<? super T> receive) {
    Instantiation<T> build = profile.builds.get(0);
    Op<Transfer<T>> packAndSend =
        Op.of(
            send.name(),
            post -> {
              post.isPacked = true;
              return send.body().apply(post.subject);
            });
    Op<Transfer<T>> receiveAndUnpack =
        Op.of(
            receive.name(),
            post -> {
              Object result = receive.body().apply(post.subject);
              Object got = result instanceof Map.Entry<?, ?> entry ? entry.getValue() : result;
              if (Objects.equals(got, SENT) && !post.isPacked) {
                throw new AssertionError(
                    "it gets the element without what was written before the insertion");
              }
              return result;
            });
    // Whether the calls may throw is for other claims to say.
    return Scenario.<Transfer<T>>of(title, () -> new Transfer<>(build.get()))
        .thread(packAndSend.catching(RuntimeException.class))
        .thread(receiveAndUnpack.catching(RuntimeException.class))
        .withSteadyClock();
  }
}
