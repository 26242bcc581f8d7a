package org.heddle.testbed.explorer;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.heddle.testbed.check.Evidence;
import org.heddle.testbed.check.Failure;
import org.heddle.testbed.check.Verdict;
import org.heddle.testbed.scenario.Op;

/** Compares a class with its specification on one thread. */
record SequentialComparison<T>(Supplier<? extends T> subject, Supplier<? extends T> model) {
  /** Runs the ops on both, leaving out those for which the specification would wait. */
  Optional<Verdict> compare(List<Op<? super T>> ops) {
    T actual = subject.get();
    T expected = model.get();
    List<String> calls = new ArrayList<>();
    for (Op<? super T> op : ops) {
      if (op.isRaceMark()) {
        continue;
      }
      Object right = Specification.resultOf(op, expected);
      if (Specification.WAITS.equals(right)) {
        continue;
      }
      calls.add(op.name());
      Object given;
      try {
        given = Specification.resultOf(op, actual);
      } catch (AssertionError | StackOverflowError e) {
        given = e;
      }
      if (!Objects.deepEquals(given, right)) {
        String what =
            "wrong on one thread: "
                + op.name()
                + " gives "
                + Op.text(given)
                + ", not "
                + Op.text(right);
        Evidence evidence =
            new Evidence(
                List.of("one thread", "T1:     " + String.join("; ", calls)),
                List.of(),
                List.of(),
                List.of());
        return Optional.of(Verdict.violated(Failure.SEQUENTIAL, what, evidence));
      }
    }
    return Optional.empty();
  }
}
