package org.heddle.testbed.conformance;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.heddle.testbed.conformance.Rule.Condition;
import org.heddle.testbed.explorer.trace.CodeEvent;
import org.heddle.testbed.explorer.trace.CodeEvent.Access;
import org.jspecify.annotations.Nullable;
import tlc2.value.impl.BoolValue;
import tlc2.value.impl.Value;

/** Applies one rule of a mapping at a time. */
final class RuleInterpreter {
  private final Model model;
  private final Mapping mapping;
  private final Value nothing = TlaValues.of(TlaValues.NULL);
  private final Map<String, Value> outcomes = new HashMap<>(Map.of(TlaValues.NULL, nothing));

  RuleInterpreter(Model model, Mapping mapping) {
    this.model = model;
    this.mapping = mapping;
  }

  /**
   * Where the rule can take the model.
   *
   * @param event null for an action that has none
   * @param refusals hears why a step that the model could make is not the event's
   */
  List<ModelState> apply(
      Rule rule,
      ModelState start,
      String thread,
      @Nullable CodeEvent event,
      Consumer<String> refusals) {
    boolean isCall = event != null && event.access().kind().equals(Access.CALL);
    ModelState from = isCall ? start.withOutcome(thread, TlaValues.NULL) : start;
    List<Long> states =
        rule.action().isEmpty()
            ? List.of(from.state())
            : model.successors(from.state(), rule.action(), from.nameOf(thread));
    List<ModelState> reached = new ArrayList<>();
    for (long state : states) {
      Step step = new Step(from, state, thread, event);
      String refusal = step.refusal(rule.conditions());
      if (refusal == null) {
        reached.add(rule.action().isEmpty() ? step.position : step.withOutcome());
      } else {
        refusals.accept("%s:%d requires %s".formatted(mapping.name, rule.line(), refusal));
      }
    }
    return reached;
  }

  /** One step of the model, as it is compared with an event. */
  private final class Step {
    ModelState position;
    private final long from;
    private final String thread;
    private final Map<String, String> values;
    private final Model.Scope scope;

    Step(ModelState start, long to, String thread, @Nullable CodeEvent event) {
      this.thread = thread;
      from = start.state();
      position = start.at(to);
      values = event == null ? Map.of() : event.values();
      scope =
          new Model.Scope(
              TlaValues.of(start.nameOf(thread)),
              event == null ? nothing : TlaValues.of(event),
              Objects.requireNonNull(
                  outcomes.get(start.outcomes().getOrDefault(thread, TlaValues.NULL))));
    }

    /** The first condition that is not met, or null. */
    @Nullable String refusal(List<Condition> conditions) {
      for (Condition condition : conditions) {
        Value value;
        try {
          value = evaluate(condition.expression());
        } catch (RuntimeException undefined) { // As where the code has put in another type.
          return condition + ", which has no value here: " + undefined.getMessage();
        }
        if (condition.subject().isEmpty()) {
          if (!isTrue(value)) {
            return condition.toString();
          }
        } else {
          String inCode = values.get(condition.subject());
          String inModel = TlaValues.textOf(value);
          if (inCode == null || !corresponds(inCode, inModel)) {
            return "that %s, but the code has %s and the model %s"
                .formatted(condition, Objects.requireNonNullElse(inCode, "none"), inModel);
          }
        }
      }
      return null;
    }

    ModelState withOutcome() {
      for (Mapping.Outcome outcome : mapping.outcomes) {
        if (isTrue(evaluate(outcome.when()))) {
          Value value = evaluate(outcome.value());
          outcomes.putIfAbsent(TlaValues.textOf(value), value);
          return position.withOutcome(thread, TlaValues.textOf(value));
        }
      }
      return position;
    }

    /** An object that is met for the first time takes the model's value as its name. */
    private boolean corresponds(String inCode, String inModel) {
      if (inCode.equals(TlaValues.NULL)) {
        return isNull(inModel);
      }
      if (!TlaValues.isObject(inCode)) {
        return TlaValues.textOf(TlaValues.ofCode(inCode)).equals(inModel);
      }
      if (!position.mayName(inCode, inModel)
          || (!position.names().containsKey(inCode) && isNull(inModel))) {
        return false;
      }
      position = position.naming(inCode, inModel);
      return true;
    }

    private boolean isNull(String inModel) {
      return mapping.nulls.stream()
          .anyMatch(one -> TlaValues.textOf(evaluate(one)).equals(inModel));
    }

    private Value evaluate(String expression) {
      return model.evaluate(expression, scope, from, position.state());
    }
  }

  private static boolean isTrue(Value value) {
    return value instanceof BoolValue truth && truth.val;
  }
}
