package org.heddle.testbed.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.heddle.testbed.verify.Contract;
import org.heddle.testbed.verify.Order;
import org.heddle.testbed.verify.Promise;
import org.heddle.testbed.verify.Verify;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of {@code verify} that say what a class promises, and how it is used. */
final class ContractOptions {
  @Option(
      names = "--call",
      paramLabel = "CALL",
      description = "With --spec: a call for the scenarios, such as 'push(1)'. May be repeated.")
  private List<String> calls = new ArrayList<>();

  @Option(
      names = "--as",
      paramLabel = "CONTRACT",
      split = ",",
      description = "In place of the inferred contracts: ${COMPLETION-CANDIDATES}.")
  private List<Contract> contracts = new ArrayList<>();

  @Option(
      names = "--claim",
      paramLabel = "CLAIM",
      split = ",",
      description = "Also check: ${COMPLETION-CANDIDATES}.")
  private List<Promise> promises = new ArrayList<>();

  @Option(
      names = "--without",
      paramLabel = "METHOD",
      split = ",",
      description = "Leave out the methods with this name.")
  private List<String> without = new ArrayList<>();

  @Option(
      names = "--atomic",
      paramLabel = "METHOD",
      split = ",",
      description = "Hold this method, such as size, to taking effect at one instant.")
  private List<String> atomic = new ArrayList<>();

  @Option(names = "--single-producer", description = "Only one thread inserts into the queue.")
  private boolean singleProducer;

  @Option(
      names = "--single-consumer",
      description = "Only one thread removes from the queue or looks into it.")
  private boolean singleConsumer;

  @Option(
      names = "--order",
      paramLabel = "ORDER",
      description =
          "A queue's order: ${COMPLETION-CANDIDATES}. Default: fifo, or least-first if it sorts.")
  private @Nullable Order order;

  @Option(
      names = "--capacity",
      paramLabel = "N",
      description = "Make the class with this capacity only.")
  private @Nullable Integer capacity;

  @Option(
      names = "--one-thread",
      paramLabel = "METHOD,...",
      description = "One thread makes all calls of these methods. Repeat it for another thread's.")
  private List<String> oneThread = new ArrayList<>();

  @Option(
      names = "--poll-may-miss",
      description =
          "Beside other calls, poll and peek may find nothing in a queue that is not empty. A navigable map's or set's poll may miss a key that is inserted beside it.")
  private boolean pollMayMiss;

  @Option(
      names = "--offer-may-miss",
      description = "Beside other calls, offer may find no room in a queue that is not full.")
  private boolean offerMayMiss;

  @Option(
      names = "--tear-down",
      paramLabel = "METHOD",
      description = "End each run with this method, such as close.")
  private @Nullable String tearDown;

  void applyTo(Verify verify) {
    verify
        .calls(calls.toArray(String[]::new))
        .as(contracts.toArray(Contract[]::new))
        .claim(promises.toArray(Promise[]::new))
        .without(without.toArray(String[]::new))
        .atomic(atomic.toArray(String[]::new));
    oneThread.forEach(methods -> verify.oneThread(methods.strip().split("\\s*,\\s*", -1)));
    if (singleProducer) {
      verify.singleProducer();
    }
    if (singleConsumer) {
      verify.singleConsumer();
    }
    if (pollMayMiss) {
      verify.pollMayMiss();
    }
    if (offerMayMiss) {
      verify.offerMayMiss();
    }
    Optional.ofNullable(order).ifPresent(verify::order);
    Optional.ofNullable(capacity).ifPresent(verify::capacity);
    if (tearDown != null) {
      verify.tearDown(tearDown);
    }
  }
}
