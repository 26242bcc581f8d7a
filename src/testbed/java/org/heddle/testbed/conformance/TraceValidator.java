package org.heddle.testbed.conformance;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.heddle.testbed.check.BadInputException;
import org.heddle.testbed.explorer.trace.CodeEvent;

/**
 * Follows runs through a model. The model may have choices that an event does not settle, so the
 * validator keeps every state that fits the events so far. A run is a behaviour of the model if one
 * is left at its end.
 *
 * <p>Each position comes with the actions that all ways to it have taken, as bits. So an action
 * counts as taken only where the run cannot be explained without it.
 */
final class TraceValidator {
  private static final int MOST_POSITIONS = 10_000;

  /** How far a run could be followed: the positions before each event, and after the last. */
  record Followed(List<Map<ModelState, Long>> positions, boolean isWhole) {
    Map<ModelState, Long> last() {
      return positions.get(positions.size() - 1);
    }

    long actionsTaken() {
      return last().values().stream().reduce(-1L, (some, others) -> some & others);
    }
  }

  private record Move(ModelState from, int event) {}

  /** The actions that the mapping calls absent, although the model could take them. */
  final Set<String> wronglyAbsent = new TreeSet<>();

  final List<String> actions;
  private final Model model;
  private final Mapping mapping;
  private final RuleInterpreter steps;
  private final List<CodeEvent> events;
  private final List<Long> initialStates;
  private final Map<Move, Map<ModelState, Long>> moves = new HashMap<>();
  private final Map<ModelState, Map<ModelState, Long>> closures = new HashMap<>();

  TraceValidator(Model model, Mapping mapping, List<CodeEvent> events) {
    this.model = model;
    this.mapping = mapping;
    this.events = events;
    steps = new RuleInterpreter(model, mapping);
    actions = model.actions();
    initialStates = model.initialStates();
    if (actions.size() > Long.SIZE) {
      throw new BadInputException("the model has more than " + Long.SIZE + " actions");
    }
    for (String action : mapping.actions()) {
      if (!actions.contains(Rule.nameOf(action))) {
        throw new BadInputException(
            mapping.name + " has " + action + ", but the model's actions are " + actions);
      }
    }
  }

  Followed follow(List<String> threads, List<Integer> run) {
    Map<ModelState, Long> now = new LinkedHashMap<>();
    for (long state : initialStates) {
      now.put(ModelState.initial(state, threads), 0L);
    }
    List<Map<ModelState, Long>> positions = new ArrayList<>(List.of(now));
    for (int event : run) {
      Map<ModelState, Long> next = new LinkedHashMap<>();
      now.forEach(
          (from, before) ->
              moves
                  .computeIfAbsent(new Move(from, event), move -> after(from, event, why -> {}))
                  .forEach((to, taken) -> add(next, to, before | taken)));
      if (next.isEmpty()) {
        return new Followed(positions, false);
      }
      positions.add(next);
      now = next;
    }
    return new Followed(positions, true);
  }

  /** Where the event can take the model, after any actions that have no event. */
  Map<ModelState, Long> after(ModelState start, int number, Consumer<String> refusals) {
    CodeEvent event = events.get(number);
    Map<ModelState, Long> reached = new LinkedHashMap<>();
    for (Rule rule : mapping.rulesFor(event.access())) {
      if (event.values().containsKey("result") && !rule.checksResult()) {
        throw new BadInputException(
            "%s:%d does not compare the result of %s"
                .formatted(mapping.name, rule.line(), event.access().method()));
      }
      closure(start)
          .forEach(
              (from, before) ->
                  steps
                      .apply(rule, from, event.step().thread(), event, refusals)
                      .forEach(to -> add(reached, to, before | bitOf(rule))));
    }
    return reached;
  }

  /** The positions that actions without an event lead to, and the start itself. */
  Map<ModelState, Long> closure(ModelState start) {
    return closures.computeIfAbsent(start, this::close);
  }

  List<String> namesOf(long bits) {
    return IntStream.range(0, actions.size())
        .filter(index -> (bits & (1L << index)) != 0)
        .mapToObj(actions::get)
        .toList();
  }

  private Map<ModelState, Long> close(ModelState start) {
    List<Rule> internal = mapping.rules.stream().filter(Rule::isInternal).toList();
    Map<ModelState, Long> reached = new LinkedHashMap<>(Map.of(start, 0L));
    Queue<ModelState> pending = new ArrayDeque<>(List.of(start));
    while (!pending.isEmpty()) {
      ModelState from = pending.remove();
      for (String thread : from.threads()) {
        lookForAbsent(from, thread);
        for (Rule rule : internal) {
          for (ModelState to : steps.apply(rule, from, thread, null, why -> {})) {
            Long known = reached.get(to);
            add(reached, to, Objects.requireNonNull(reached.get(from)) | bitOf(rule));
            if (!Objects.equals(known, reached.get(to))) {
              pending.add(to);
            }
          }
        }
      }
    }
    return reached;
  }

  private void lookForAbsent(ModelState position, String thread) {
    for (String action : mapping.absent) {
      if (model.successors(position.state(), action, position.nameOf(thread)).stream()
          .anyMatch(state -> state != position.state())) {
        wronglyAbsent.add(Rule.nameOf(action));
      }
    }
  }

  private long bitOf(Rule rule) {
    return rule.action().isEmpty() ? 0 : 1L << actions.indexOf(Rule.nameOf(rule.action()));
  }

  private void add(Map<ModelState, Long> positions, ModelState position, long taken) {
    positions.merge(position, taken, (some, others) -> some & others);
    if (positions.size() > MOST_POSITIONS) {
      throw new BadInputException(
          mapping.name + " leaves the model more than " + MOST_POSITIONS + " choices at once");
    }
  }
}
