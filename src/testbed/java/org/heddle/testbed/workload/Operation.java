package org.heddle.testbed.workload;

import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import org.heddle.testbed.scenario.Op;
import org.jspecify.annotations.Nullable;

/**
 * One kind of call. A scenario gives it numbers, which stand for its arguments.
 *
 * @param template how a call reads, with a placeholder for each parameter: {@code put({key},
 *     {new})}
 */
public record Operation<T>(
    String template, List<Parameter> parameters, Kind kind, Effect effect, Body<T> body) {
  private static final Pattern PLACEHOLDER =
      Pattern.compile("\\{(key|other|bound|value|new|index|keys)}");
  private static final Pattern NUMBER = Pattern.compile("\\d{1,9}");

  /** What may be asked of an operation. The first three are the core, which is searched most. */
  public enum Kind {
    INSERT,
    REMOVE,
    READ,
    /** It fills the object only where no core insertion is there to do so. */
    SPARE_INSERT,
    OTHER_WRITE,
    OTHER_READ,
    /** The interface does not promise that it is atomic. */
    BULK_READ,
    BULK_WRITE,
    /** Scenarios that are generated call it only on one thread. */
    ALONE,
    /** The same, and it may wait. */
    WAITING,
    /** It depends on the order of the keys, and has scenarios of its own. */
    ORDERED,
    /** It ends a scenario, by showing what is there. */
    ENDING;

    public boolean isCore() {
      return this == INSERT || this == REMOVE || this == READ;
    }

    public boolean isAtomic() {
      return compareTo(OTHER_READ) <= 0;
    }

    public boolean isBulk() {
      return this == BULK_READ || this == BULK_WRITE;
    }

    public boolean onlyReads() {
      return this == READ || this == OTHER_READ || this == BULK_READ;
    }
  }

  /** What an operation does to the elements, or a map's values, whether or not it is atomic. */
  public enum Effect {
    NONE,
    /** It inserts its arguments. */
    ADDS,
    /** It inserts its last argument, and gives what that has replaced. */
    PUTS,
    /** It gives what it has removed. As an ending, it may give what is there. */
    TAKES,
    /** It removes its argument if it gives true. */
    TAKES_ARGUMENT,
    /** It removes its arguments, without saying which were there. */
    DISCARDS,
    /** It removes all but its arguments. */
    KEEPS,
    /** It gives all that is there. */
    TRAVERSES,
    /** It gives whether its argument is there. */
    FINDS,
    /** It gives how much is there. */
    COUNTS
  }

  /** What a number stands for. */
  public enum Parameter {
    /** An element or key that the scenario is about. */
    KEY,
    /** A second such. */
    OTHER,
    /** A key at which a view begins or ends. */
    BOUND,
    /** The value that a start gives the key. */
    VALUE,
    /** An element or value that the scenario has not used yet. */
    NEW,
    INDEX,
    /** All the keys that the scenario has used. */
    KEYS
  }

  /** Makes the call. */
  @FunctionalInterface
  public interface Body<T> {
    @Nullable Object apply(T state, Call<?> arguments) throws Exception;
  }

  public static <T> Operation<T> of(String template, Kind kind, Effect effect, Body<T> body) {
    List<Parameter> parameters =
        PLACEHOLDER
            .matcher(template)
            .results()
            .map(each -> Parameter.valueOf(each.group(1).toUpperCase(Locale.ROOT)))
            .toList();
    return new Operation<>(template, parameters, kind, effect, body);
  }

  /** An op that has its arguments already. */
  public static <T> Operation<T> of(Kind kind, Op<T> op) {
    Op.Body<? super T> body = op.body();
    return new Operation<>(
        op.name(), List.of(), kind, Effect.NONE, (state, none) -> body.apply(state));
  }

  public Operation<T> as(Kind other) {
    return new Operation<>(template, parameters, other, effect, body);
  }

  /** The call with these numbers for its parameters. */
  public Op<T> with(Elements elements, List<Integer> numbers) {
    Iterator<Integer> next = numbers.iterator();
    String name =
        parameters.isEmpty()
            ? template
            : PLACEHOLDER
                .matcher(template)
                .replaceAll(
                    each ->
                        parameters.contains(Parameter.KEYS)
                            ? numbers.toString()
                            : next.next().toString());
    return Op.of(name, new Call<>(this, numbers, elements));
  }

  /** The call with one number for all its elements, at the index 0. */
  public Op<T> with(Elements elements, int number) {
    return with(
        elements, parameters.stream().map(each -> each == Parameter.INDEX ? 0 : number).toList());
  }

  /** The call that a user has written out, if it is one of this kind. Spaces do not count. */
  public Optional<Op<T>> parse(Elements elements, String text) {
    List<Integer> shown =
        NUMBER.matcher(text).results().map(number -> Integer.valueOf(number.group())).toList();
    if (shown.size() < parameters.size()) {
      return Optional.empty();
    }
    return Optional.of(
            with(
                elements,
                parameters.contains(Parameter.KEYS) ? shown : shown.subList(0, parameters.size())))
        .filter(op -> op.name().replace(" ", "").equals(text.replace(" ", "")));
  }

  /** The template as a user is shown it. */
  @Override
  public String toString() {
    return parameters.isEmpty() ? template : PLACEHOLDER.matcher(template).replaceAll("$1");
  }
}
