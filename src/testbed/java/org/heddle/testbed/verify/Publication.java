package org.heddle.testbed.verify;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.BlockingQueue;
import org.heddle.testbed.check.MemoryModel;
import org.heddle.testbed.contract.BlockingQueueOps;
import org.heddle.testbed.contract.Sender;
import org.heddle.testbed.scenario.Op;
import org.heddle.testbed.scenario.Scenario;

/**
 * The claim that an element arrives with its contents. A plain field stands for those: a thread
 * writes it before it inserts the element, and whoever gets the element reads it.
 */
final class Publication<T> {
  private static final int SECONDS = 2;

  private static final int KEY = 1;

  /** No function of a vocabulary gives this number. */
  private static final int SENT = 173;

  private final Survey<T> survey;

  /** The object under test, and the contents of the element that is sent. */
  private static final class Post<T> {
    final T subject;
    boolean isPacked;

    Post(T subject) {
      this.subject = subject;
    }
  }

  private Publication(Survey<T> survey) {
    this.survey = survey;
  }

  /** A set hands nothing over, and an element of a final class of the JDK's has nothing to miss. */
  static boolean suits(Target target, Vocabulary<?> vocabulary) {
    return target.memory == MemoryModel.JAVA
        && target.holdsAnything
        && !List.of("set", "custom").contains(vocabulary.name());
  }

  static <T> Question question(Vocabulary<T> vocabulary) {
    return new Question(
        "safe-publication",
        "What was written before an element was inserted is visible to whoever gets that element.",
        SECONDS,
        examination ->
            examination.ifRightAlone(
                () -> CollectionQuestions.alone(examination, vocabulary),
                () ->
                    examination.written(
                        new Publication<>(examination.survey(vocabulary)).scenarios(), SECONDS)));
  }

  /**
   * Each call that takes a new element against each that may return it, with and without another
   * there.
   */
  private List<Scenario<?>> scenarios() {
    List<Op<? super T>> senders = new ArrayList<>();
    List<Op<? super T>> receivers = new ArrayList<>();
    for (Word<T> word : survey.words(Word.Use::isRaced)) {
      Op<? super T> op = word.with(KEY, () -> SENT, List.of(KEY));
      (word.slots().contains(Word.Slot.FRESH) ? senders : receivers).add(op);
    }
    if (survey.subject.target.has(Contract.BLOCKING_QUEUE)) {
      senders.add(blocking(Sender.PUT.send(SENT)));
      receivers.add(blocking(BlockingQueueOps.TAKE));
    }
    List<Scenario<?>> scenarios = new ArrayList<>();
    for (Op<? super T> send : senders) {
      for (Op<? super T> receive : receivers) {
        scenarios.addAll(pairing(send, receive));
      }
    }
    return scenarios;
  }

  /** A call that may wait is paired only with one that must end the wait. */
  private List<Scenario<Post<T>>> pairing(Op<? super T> send, Op<? super T> receive) {
    boolean sendWaits = send.name().equals("put(" + SENT + ")");
    if (sendWaits != receive.name().equals(BlockingQueueOps.TAKE.name())
        || (!sendWaits && survey.onlyHandsOver())) {
      return List.of();
    }
    Build<T> build = survey.builds.get(0);
    String title = send.name() + " against " + receive.name();
    Scenario<Post<T>> empty = race(title, build, send, receive);
    if (sendWaits || survey.insertions().isEmpty()) {
      return List.of(empty);
    }
    Op<? super T> first = survey.insertions().get(0).with(KEY);
    return List.of(
        empty,
        race(title + ", after " + first.name(), build, send, receive)
            .before(Op.of(first.name(), post -> first.body().apply(post.subject))));
  }

  private static <T> Scenario<Post<T>> race(
      String title, Build<T> build, Op<? super T> send, Op<? super T> receive) {
    Op<Post<T>> packAndSend =
        Op.of(
            send.name(),
            post -> {
              post.isPacked = true;
              return send.body().apply(post.subject);
            });
    Op<Post<T>> receiveAndUnpack =
        Op.of(
            receive.name(),
            post -> {
              Object result = receive.body().apply(post.subject);
              if (Objects.equals(result, SENT) && !post.isPacked) {
                throw new AssertionError(
                    "it gets the element without what was written before the insertion");
              }
              return result;
            });
    // Whether the calls may throw is for other claims to say.
    return Scenario.<Post<T>>of(title, () -> new Post<>(build.get()))
        .thread(packAndSend.catching(RuntimeException.class))
        .thread(receiveAndUnpack.catching(RuntimeException.class))
        .withSteadyClock();
  }

  private Op<T> blocking(Op<BlockingQueue<Object>> op) {
    return Op.of(op.name(), queue -> op.body().apply(Waiting.asBlocking(queue)));
  }
}
