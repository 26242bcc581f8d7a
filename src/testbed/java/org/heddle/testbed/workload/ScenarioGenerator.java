package org.heddle.testbed.workload;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.heddle.testbed.workload.InitialState.Invocation;

/** Puts operations on threads, in every way or at random. Each length is that of one thread. */
public record ScenarioGenerator<T>(
    List<InitialState<T>> starts, List<Operation<? super T>> operations) {
  /** Every template of this shape, but for those that only swap two neighbouring threads. */
  public Stream<ScenarioTemplate<T>> every(int... lengths) {
    List<ScenarioTemplate<T>> templates = new ArrayList<>();
    starts.forEach(
        start -> extend(new ScenarioTemplate<>(start, List.of()), lengths, 0, templates));
    return templates.stream();
  }

  public ScenarioTemplate<T> random(Random random, int... lengths) {
    InitialState<T> start = starts.get(random.nextInt(starts.size()));
    List<Invocation<T>> choice = start.invocations(operations);
    List<List<Invocation<T>>> threads = new ArrayList<>();
    for (int length : lengths) {
      threads.add(
          Stream.generate(() -> choice.get(random.nextInt(choice.size()))).limit(length).toList());
    }
    return new ScenarioTemplate<>(start, threads);
  }

  private void extend(
      ScenarioTemplate<T> template, int[] lengths, int first, List<ScenarioTemplate<T>> templates) {
    int thread = template.threads().size();
    if (thread == lengths.length) {
      templates.add(template);
      return;
    }
    List<List<Invocation<T>>> sequences =
        sequences(template.start().invocations(operations), lengths[thread]);
    boolean nextIsAlike = thread + 1 < lengths.length && lengths[thread + 1] == lengths[thread];
    for (int i = first; i < sequences.size(); i++) {
      extend(
          new ScenarioTemplate<>(template.start(), plus(template.threads(), sequences.get(i))),
          lengths,
          nextIsAlike ? i : 0,
          templates);
    }
  }

  private static <E> List<List<E>> sequences(List<E> choice, int length) {
    return length == 0
        ? List.of(List.of())
        : sequences(choice, length - 1).stream()
            .flatMap(shorter -> choice.stream().map(last -> plus(shorter, last)))
            .toList();
  }

  private static <E> List<E> plus(List<E> list, E last) {
    return Stream.concat(list.stream(), Stream.of(last)).toList();
  }
}
