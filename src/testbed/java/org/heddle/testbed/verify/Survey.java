package org.heddle.testbed.verify;

import static org.heddle.testbed.verify.Word.Use.ENDING;
import static org.heddle.testbed.verify.Word.Use.INSERT;
import static org.heddle.testbed.verify.Word.Use.OTHER_READ;
import static org.heddle.testbed.verify.Word.Use.OTHER_WRITE;
import static org.heddle.testbed.verify.Word.Use.READ_AT_REST;
import static org.heddle.testbed.verify.Word.Use.REMOVE;
import static org.heddle.testbed.verify.Word.Use.SPARE_INSERT;
import static org.heddle.testbed.verify.Word.Use.WRITE_AT_REST;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.ListIterator;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.heddle.testbed.check.Failure;
import org.heddle.testbed.check.Verdict;
import org.heddle.testbed.contract.Sender;
import org.heddle.testbed.explorer.Bounds;
import org.heddle.testbed.explorer.Explorer;
import org.heddle.testbed.explorer.MemoryExtent;
import org.heddle.testbed.explorer.runtime.CannotExploreException;
import org.heddle.testbed.explorer.runtime.NotApplicableError;
import org.heddle.testbed.explorer.runtime.Unseen;
import org.heddle.testbed.scenario.Op;
import org.heddle.testbed.scenario.Scenario;
import org.heddle.testbed.scenario.Thrown;
import org.jspecify.annotations.Nullable;

/**
 * What a class turns out to do on one thread: the calls that it supports, how much it holds, and in
 * what order. All is tried under the scheduler, where a call that loops or waits is stopped.
 */
final class Survey<T> {
  /** The most elements that a prepared state has. */
  static final int FULLEST = 100;

  /** An object that takes this many is taken to be unbounded. No scenario inserts more. */
  private static final int PLENTY = 150;

  /** What a race may add to a state. Only a queue's specification knows of a bound. */
  private static final int HEADROOM = 12;

  final Subject subject;
  final Vocabulary<T> vocabulary;
  final Order order;

  /** The roomiest first. */
  final List<Build<T>> builds = new ArrayList<>();

  private final List<Word<T>> words;

  Survey(Subject subject, Vocabulary<T> vocabulary) {
    this.subject = subject;
    this.vocabulary = vocabulary;
    List<Integer> capacities = Capacities.accepted(subject.target);
    Supplier<T> roomy = subject.factory(capacities.get(0), vocabulary.face());
    words = new ArrayList<>(vocabulary.words());
    keepSupported(roomy, List.of());
    if (vocabulary.shape() != Vocabulary.Shape.CUSTOM
        && !insertions().isEmpty()
        && boundOf(roomy) > 0) {
      keepSupported(roomy, List.of(insertions().get(0).with(1)));
    }
    order = Objects.requireNonNullElseGet(subject.target.order, () -> orderOf(roomy));
    for (int capacity : capacities) {
      Supplier<T> factory = subject.factory(capacity, vocabulary.face());
      int bound = boundOf(factory);
      // A ring that keeps a slot empty has no room at all at capacity 1.
      if (builds.isEmpty() || bound > (vocabulary.shape() == Vocabulary.Shape.QUEUE ? 0 : PLENTY)) {
        // A queue that refuses everything is compared with one that does not, and so found wrong.
        builds.add(
            new Build<>(
                capacity,
                bound,
                factory,
                () -> vocabulary.model().apply(bound == 0 ? Build.UNBOUNDED : bound, order)));
      }
    }
  }

  List<Word<T>> words(Predicate<Word.Use> use) {
    return words.stream().filter(word -> use.test(word.use())).toList();
  }

  /** The calls that fill the object. */
  List<Word<T>> insertions() {
    List<Word<T>> core = words(INSERT::equals);
    return core.isEmpty() ? words(SPARE_INSERT::equals) : core;
  }

  /** Whether it is a blocking queue with no room, so that each insertion waits for a removal. */
  boolean onlyHandsOver() {
    return subject.target.has(Contract.BLOCKING_QUEUE) && builds.get(0).bound() == 0;
  }

  /** The most elements that a prepared state of this build may have. */
  int fullest(Build<T> build) {
    return Math.max(
        0,
        Math.min(
            FULLEST,
            build.bound() - (vocabulary.shape() == Vocabulary.Shape.QUEUE ? 0 : HEADROOM)));
  }

  /** What was found, for the reader of a verdict. */
  String describe() {
    String made = builds.stream().map(Build::toString).collect(Collectors.joining(", "));
    return "made with " + made + (vocabulary.name().equals("queue") ? "; order " + order : "");
  }

  /** Runs the ops on one thread, and returns the results of those that returned. */
  static <T> Trial trial(Subject subject, Supplier<T> factory, List<? extends Op<? super T>> ops) {
    var latest =
        new Object() {
          List<@Nullable Object> results = List.of();
        };
    List<Op<? super T>> recording = new ArrayList<>();
    for (Op<? super T> op : ops) {
      boolean first = recording.isEmpty();
      Op.Body<? super T> body = op.body();
      recording.add(
          Op.<T>run(
              op.name(),
              state -> {
                if (first) {
                  Unseen.run(() -> latest.results = new ArrayList<>()); // It may be run again.
                }
                try {
                  Unseen.add(latest.results, body.apply(state));
                } catch (Exception e) {
                  Unseen.add(latest.results, new Thrown(e.getClass()));
                }
              }));
    }
    try {
      subject.effort.allow(1); // One run tells, however many threads the class starts.
      Verdict violation =
          Explorer.explore(
                  Scenario.<T>of("a trial on one thread", factory)
                      .thread(Scenario.Role.ORDINARY, recording)
                      .withSteadyClock(),
                  Bounds.of(0),
                  subject.effort,
                  new MemoryExtent())
              .violation();
      return new Trial(
          latest.results, true, violation != null && violation.failure() == Failure.HANG);
    } catch (CannotExploreException e) {
      if (e.getCause() instanceof NotApplicableError) {
        return new Trial(latest.results, false, false);
      }
      throw e;
    }
  }

  /**
   * @param waits whether the op after the last result waits for ever
   */
  record Trial(List<@Nullable Object> results, boolean isSupported, boolean waits) {}

  /**
   * Drops the calls that cannot be made after the preparation, and sorts out those that may race.
   */
  private void keepSupported(Supplier<T> factory, List<Op<? super T>> preparation) {
    for (ListIterator<Word<T>> each = words.listIterator(); each.hasNext(); ) {
      Word<T> word = each.next();
      Op<? super T> op = word.with(1);
      List<Op<? super T>> ops = new ArrayList<>(preparation);
      ops.add(Op.run("forget", state -> Unseen.run(() -> subject.lastInherited = null)));
      ops.add(op);
      boolean isSupported = trial(subject, factory, ops).isSupported();
      String inherited = subject.lastInherited;
      boolean promised = subject.target.alsoAtomic.contains(op.name().replaceFirst("\\W.*", ""));
      if (!isSupported) {
        each.remove();
      } else if (promised && !word.use().isRaced() && word.use() != ENDING) {
        each.set(word.as(word.use().onlyReads() ? OTHER_READ : OTHER_WRITE));
      } else if (!promised && inherited != null && word.use().isRaced()) {
        subject.notChecked.put(
            inherited,
            "not raced, only called at rest, since it is inherited from one of the JDK's skeletons");
        each.set(word.as(word.use().onlyReads() ? READ_AT_REST : WRITE_AT_REST));
      }
    }
  }

  private int boundOf(Supplier<T> factory) {
    if (vocabulary.shape() == Vocabulary.Shape.CUSTOM) {
      return Build.UNBOUNDED;
    }
    IntFunction<Op<? super T>> insertion;
    if (!insertions().isEmpty()) {
      insertion = insertions().get(0)::with;
    } else if (subject.target.has(Contract.BLOCKING_QUEUE)) {
      insertion =
          number ->
              Op.<T>run(
                  "put", queue -> Sender.PUT.send(number).body().apply(Waiting.asBlocking(queue)));
    } else {
      return Build.UNBOUNDED;
    }
    Trial trial =
        trial(subject, factory, IntStream.rangeClosed(1, PLENTY).mapToObj(insertion).toList());
    boolean isQueue = vocabulary.shape() == Vocabulary.Shape.QUEUE;
    for (int i = 0; i < trial.results().size(); i++) {
      Object result = trial.results().get(i);
      if ((isQueue && Boolean.FALSE.equals(result))
          || new Thrown(IllegalStateException.class).equals(result)) {
        return i;
      }
    }
    return trial.waits() && insertions().isEmpty() ? trial.results().size() : Build.UNBOUNDED;
  }

  /** A queue that sorts does not do so by accident. Any other order must be declared. */
  private Order orderOf(Supplier<T> factory) {
    List<Word<T>> removals = words(REMOVE::equals);
    if (!vocabulary.name().equals("queue") || insertions().isEmpty() || removals.isEmpty()) {
      return Order.FIFO;
    }
    List<Op<? super T>> ops = new ArrayList<>();
    Stream.of(3, 1, 4, 2).forEach(number -> ops.add(insertions().get(0).with(number)));
    ops.addAll(Collections.nCopies(4, removals.get(0).with(0)));
    List<Object> taken = new ArrayList<>(trial(subject, factory, ops).results());
    taken.removeIf(result -> !(result instanceof Integer));
    boolean sorts = taken.equals(List.of(1, 2, 3, 4));
    return sorts ? Order.LEAST_FIRST : Order.FIFO;
  }
}
