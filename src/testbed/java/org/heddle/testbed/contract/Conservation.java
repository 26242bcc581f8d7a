package org.heddle.testbed.contract;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.heddle.testbed.check.Failure;
import org.heddle.testbed.scenario.History;
import org.heddle.testbed.scenario.Op;
import org.heddle.testbed.scenario.Scenario;
import org.heddle.testbed.scenario.Thrown;
import org.heddle.testbed.workload.Call;
import org.heddle.testbed.workload.Operation.Effect;
import org.jspecify.annotations.Nullable;

/**
 * What calls owe each other even if they are not atomic: no element is lost, duplicated or
 * invented. It judges a generated scenario that inserts no number twice, by the {@link Effect} of
 * each call. The elements of a map are its values, and a call may name one by its key.
 */
public final class Conservation<T> implements Scenario.HistoryCondition<T> {
  private final Scenario<T> scenario;
  private String detail = "";

  private record Outcome(String name, Call<?> call, @Nullable Object result) {
    Effect effect() {
      return result instanceof Thrown ? Effect.NONE : call.operation.effect();
    }

    /**
     * The elements that the result names. An entry promises nothing of its value once the map has
     * changed.
     */
    List<@Nullable Object> named() {
      List<?> all = result instanceof List<?> several ? several : Collections.singletonList(result);
      return all.stream()
          .<@Nullable Object>map(one -> one instanceof Map.Entry<?, ?> entry ? entry.getKey() : one)
          .toList();
    }
  }

  private Conservation(Scenario<T> scenario) {
    this.scenario = scenario;
  }

  /** The scenario, expecting that. Its last ops must show all that is left. */
  public static <T> Scenario<T> expectedOf(Scenario<T> scenario) {
    return scenario.expect(
        new Scenario.Expectation<>(Failure.ASSERTION, "", new Conservation<>(scenario)));
  }

  @Override
  public boolean holds(History history) {
    detail = new Account(history).fault().orElse("");
    return detail.isEmpty();
  }

  @Override
  public String detail() {
    return detail;
  }

  /** What has gone in and come out in one run. */
  private final class Account {
    private final List<Outcome> raced = new ArrayList<>();
    private final List<Object> in = new ArrayList<>();
    private final List<Object> out = new ArrayList<>();
    private final Map<Object, Object> keys = new HashMap<>();
    private final List<Object> atStart;
    private final List<Object> atEnd;

    Account(History history) {
      for (int i = 0; i < scenario.before().size(); i++) {
        enter(scenario.before().get(i), history.preparation().get(i));
      }
      atStart = in.stream().filter(element -> !out.contains(element)).toList();
      for (History.Event event : history.events()) {
        if (event.thread() != History.AFTER) {
          raced.add(
              enter(
                  scenario.actors().get(event.thread() - 1).ops().get(event.index()),
                  event.result()));
        }
      }
      int taken = out.size();
      for (int i = 0; i < scenario.after().size(); i++) {
        enter(scenario.after().get(i), history.result(History.AFTER, i));
      }
      atEnd = out.subList(taken, out.size());
    }

    Optional<String> fault() {
      return Stream.of(
              out.stream()
                  .filter(element -> !in.contains(element))
                  .map(element -> element + " comes out, but never went in"),
              out.stream()
                  .filter(element -> Collections.frequency(out, element) > 1)
                  .map(element -> element + " comes out twice"),
              in.stream()
                  .filter(
                      element ->
                          !out.contains(element)
                              && raced.stream()
                                  .noneMatch(
                                      each ->
                                          discards(each, element)
                                              || discards(each, keyOf(element))))
                  .map(element -> element + " is lost"),
              raced.stream()
                  .flatMap(each -> faultsOf(each).map(fault -> each.name() + " " + fault)))
          .flatMap(Function.identity())
          .findFirst();
    }

    private Outcome enter(Op<?> op, @Nullable Object result) {
      Outcome outcome = new Outcome(op.name(), Call.of(op), result);
      List<Integer> members = outcome.call().members();
      Effect effect = outcome.effect();
      if (effect == Effect.ADDS && !Boolean.FALSE.equals(result)) {
        in.addAll(new LinkedHashSet<>(members));
      } else if (effect == Effect.PUTS) {
        in.add(members.get(members.size() - 1));
        keys.put(members.get(members.size() - 1), members.get(0));
      } else if (effect == Effect.TAKES_ARGUMENT && Boolean.TRUE.equals(result)) {
        out.addAll(members);
      }
      if (effect == Effect.PUTS || effect == Effect.TAKES) {
        outcome.named().stream().flatMap(Stream::ofNullable).forEach(out::add);
      }
      return outcome;
    }

    private Stream<String> faultsOf(Outcome outcome) {
      Stream<Object> staying = atStart.stream().filter(atEnd::contains);
      List<@Nullable Object> seen = outcome.named();
      return switch (outcome.effect()) {
        case DISCARDS, KEEPS ->
            staying
                .filter(element -> discards(outcome, element))
                .map(element -> "leaves " + element + ", which was there throughout");
        case FINDS ->
            staying
                .filter(
                    element ->
                        outcome.call().members().contains(element)
                            && Boolean.FALSE.equals(outcome.result()))
                .map(element -> "misses " + element + ", which is there throughout");
        case COUNTS ->
            Stream.of("gives " + outcome.result() + ", but " + in.size() + " elements have gone in")
                .filter(
                    fault ->
                        outcome.result() instanceof Integer size && (size < 0 || size > in.size()));
        case TRAVERSES ->
            Stream.of(
                    seen.stream()
                        .filter(element -> !in.contains(element) && !keys.containsValue(element))
                        .map(element -> "gives " + element + ", which never went in"),
                    seen.stream()
                        .filter(element -> Collections.frequency(seen, element) > 1)
                        .map(element -> "gives " + element + " twice"),
                    staying
                        .filter(element -> !seen.contains(element))
                        .map(element -> "misses " + element + ", which is there throughout"))
                .flatMap(Function.identity());
        default -> Stream.empty();
      };
    }

    private Object keyOf(Object element) {
      return keys.getOrDefault(element, element);
    }

    private static boolean discards(Outcome outcome, Object element) {
      boolean isNamed = outcome.call().members().contains(element);
      return outcome.effect() == (isNamed ? Effect.DISCARDS : Effect.KEEPS);
    }
  }
}
