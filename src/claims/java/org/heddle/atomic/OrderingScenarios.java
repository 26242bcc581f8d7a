package org.heddle.atomic;

import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.heddle.stress.Flag;
import org.heddle.testbed.check.Check;
import org.heddle.testbed.explorer.Interleavings;
import org.heddle.testbed.scenario.Op;
import org.heddle.testbed.scenario.Scenario;

/**
 * What the methods of an atomic class order, with one variable as a flag. The classes have no
 * common interface, so the methods are called by name.
 */
final class OrderingScenarios<V> {
  /** The calls that raise the flag, and release. After the name come the values that they take. */
  private static final List<String> RELEASING =
      List.of(
          "set up",
          "lazySet up",
          "setRelease up",
          "getAndSet up",
          "getAndAdd up",
          "addAndGet up",
          "getAndIncrement",
          "incrementAndGet",
          "compareAndSet down up",
          "compareAndExchange down up",
          "compareAndExchangeRelease down up",
          "weakCompareAndSetVolatile down up",
          "weakCompareAndSetRelease down up");

  /** The calls that acquire, and return true or the raised value if they find that. */
  private static final List<String> ACQUIRING =
      List.of(
          "get",
          "getAcquire",
          "getAndSet up",
          "getAndAdd down",
          "addAndGet down",
          "getAndIncrement",
          "compareAndSet up up",
          "compareAndExchange up up",
          "compareAndExchangeAcquire up up",
          "weakCompareAndSetVolatile up up",
          "weakCompareAndSetAcquire up up");

  private final Flag<V> flag;
  private final V lowered;
  private final V raised;

  /** Two flags, and a plain message that goes with the first. */
  private static final class Board<V> {
    final V first;
    final V second;
    boolean message;

    Board(Flag<V> flag) {
      first = flag.lowered().get();
      second = flag.lowered().get();
    }
  }

  private OrderingScenarios(Flag<V> flag) {
    this.flag = flag;
    lowered = flag.lowered().get();
    raised = flag.lowered().get();
    flag.raise().accept(raised);
  }

  /**
   * The flag's own two calls must be volatile. If the class has access modes, each is tried too.
   */
  static <V> Check of(Flag<V> flag, boolean hasModes) {
    return new OrderingScenarios<>(flag).check(hasModes);
  }

  private Check check(boolean hasModes) {
    Op<V> raise = Op.run("set", flag.raise()::accept);
    Op<V> look = Op.of("get", flag.isRaised()::test);
    List<Scenario<Board<V>>> scenarios =
        new ArrayList<>(List.of(passesMessage(raise, look), storeBuffering()));
    if (hasModes) {
      RELEASING.forEach(
          call -> named(call).ifPresent(op -> scenarios.add(passesMessage(op, look))));
      ACQUIRING.forEach(
          call -> named(call).ifPresent(op -> scenarios.add(passesMessage(raise, op))));
    }
    return Interleavings.of(scenarios);
  }

  private Scenario<Board<V>> passesMessage(Op<V> raise, Op<V> look) {
    Op<Board<V>> send =
        Op.run(
            "write a message, then " + raise.name(),
            board -> {
              board.message = true;
              Object unused = raise.body().apply(board.first);
            });
    Op<Board<V>> receive =
        Op.of(
            look.name() + ", then read the message",
            board -> !Objects.equals(look.body().apply(board.first), true) || board.message);
    return Scenario.<Board<V>>of(raise.name() + " against " + look.name(), () -> new Board<>(flag))
        .thread(send)
        .thread(receive)
        .expect("the message comes with the flag", (board, history) -> history.gave(2, 0, true));
  }

  private Scenario<Board<V>> storeBuffering() {
    return Scenario.<Board<V>>of(
            "each thread sets one variable and gets the other", () -> new Board<>(flag))
        .thread(
            Op.<Board<V>>of(
                "set the first, get the second", board -> raiseAndLook(board.first, board.second)))
        .thread(
            Op.<Board<V>>of(
                "set the second, get the first", board -> raiseAndLook(board.second, board.first)))
        .expect(
            "one of them sees the other's write",
            (board, history) -> history.gave(1, 0, true) || history.gave(2, 0, true));
  }

  private boolean raiseAndLook(V own, V other) {
    flag.raise().accept(own);
    return flag.isRaised().test(other);
  }

  /** The call, if the class has it. Its result is whether it has found the flag raised. */
  private Optional<Op<V>> named(String call) {
    List<String> words = List.of(call.split(" ", -1));
    Object up = valueOf(raised);
    List<Object> arguments = new ArrayList<>(index());
    words.stream()
        .skip(1)
        .forEach(word -> arguments.add(word.equals("up") ? up : valueOf(lowered)));
    Object[] values = arguments.toArray();
    return method(words.get(0))
        .map(
            method ->
                Op.of(
                    words.get(0),
                    variable ->
                        Objects.equals(
                            method.invoke(variable, values),
                            method.getReturnType() == boolean.class ? true : up)));
  }

  private Object valueOf(V variable) {
    try {
      return method("get").orElseThrow().invoke(variable, index().toArray());
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("every atomic with access modes has get", e);
    }
  }

  /** An array's flag is its second element. */
  private List<Object> index() {
    return method("length").isPresent() ? List.of(1) : List.of();
  }

  private Optional<Method> method(String name) {
    return Stream.of(lowered.getClass().getMethods())
        .filter(method -> method.getName().equals(name))
        .findFirst();
  }
}
