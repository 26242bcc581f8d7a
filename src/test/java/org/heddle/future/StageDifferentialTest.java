package org.heddle.future;

import static org.heddle.future.Implementation.HEDDLE;
import static org.heddle.future.Implementation.JDK;
import static org.heddle.future.Implementation.call;
import static org.heddle.future.Implementation.describe;
import static org.heddle.future.Implementation.stateOf;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import java.util.stream.Stream;
import org.heddle.future.Implementation.CallFailed;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Every stage method of the interface, played on Heddle's class and on the JDK's. */
class StageDifferentialTest {
  /**
   * The orders of: making the stage (M), ending its source (S), ending the other stage or the one
   * that the function returns (O), and cancelling the stage (C).
   */
  private static final List<String> ORDERS = List.of("SOM", "SMO", "OMS", "MSO", "MOS", "MCSO");

  private enum Reply {
    VALUE,
    NULL,
    EXCEPTION,
    WRAPPED_EXCEPTION,
    CANCELLATION,
    RETHROW
  }

  private record Case(
      Method method, String order, Ending source, Ending other, Reply reply, boolean refusing) {}

  static Stream<Named<Method>> stageMethods() {
    return Stream.of(CompletionStage.class.getMethods())
        .filter(method -> method.getReturnType() == CompletionStage.class)
        .sorted(Comparator.comparing(Method::toString))
        .map(method -> Named.of(method.getName() + "/" + method.getParameterCount(), method));
  }

  static Stream<Named<Method>> methodsWithAnotherStage() {
    return stageMethods()
        .filter(named -> hasOther(named.getPayload()) && !named.getName().contains("Async"));
  }

  @ParameterizedTest
  @MethodSource("stageMethods")
  void endsAsTheJdksStageDoes(Method method) {
    for (Case each : cases(method)) {
      assertEquals(new Play(each, JDK, JDK).log(), new Play(each, HEDDLE, HEDDLE).log(), "" + each);
    }
  }

  @ParameterizedTest
  @MethodSource("methodsWithAnotherStage")
  void mixesWithTheJdksStagesBothWays(Method method) {
    for (Case each : cases(method)) {
      List<String> expected = new Play(each, JDK, JDK).logOfStage();
      assertEquals(expected, new Play(each, HEDDLE, JDK).logOfStage(), "" + each);
      assertEquals(expected, new Play(each, JDK, HEDDLE).logOfStage(), "" + each);
    }
  }

  @ParameterizedTest
  @MethodSource("stageMethods")
  void rejectsEachNullArgumentAndLeavesNoDependent(Method method) {
    for (String order : List.of("", "S")) {
      for (int i = 0; i < method.getParameterCount(); i++) {
        Case plain = new Case(method, order, Ending.VALUE, Ending.VALUE, Reply.VALUE, false);
        Play play = new Play(plain, HEDDLE, HEDDLE);
        List<String> unused = play.log();
        Object[] arguments = play.arguments();
        arguments[i] = null;
        CallFailed failed =
            assertThrows(
                CallFailed.class, () -> Implementation.invoke(method, play.source, arguments));
        assertInstanceOf(NullPointerException.class, failed.getCause());
        assertEquals(0, call(play.source, "getNumberOfDependents"));
        assertEquals(0, call(play.other, "getNumberOfDependents"));
      }
    }
  }

  private static boolean hasOther(Method method) {
    return method.getName().contains("Compose") || hasTwoSources(method);
  }

  private static boolean hasTwoSources(Method method) {
    return method.getParameterTypes()[0] == CompletionStage.class;
  }

  /** Each ending of the source meets each reply; the other's endings meet a plain reply. */
  private static List<Case> cases(Method method) {
    List<Case> cases = new ArrayList<>();
    for (String order : ORDERS) {
      for (Ending source : Ending.values()) {
        for (Reply reply : Reply.values()) {
          cases.add(new Case(method, order, source, Ending.VALUE, reply, false));
        }
        if (hasOther(method) && (source == Ending.VALUE || source == Ending.EXCEPTION)) {
          for (Ending other : Ending.values()) {
            cases.add(new Case(method, order, source, other, Reply.VALUE, false));
          }
        }
        // Whether the JDK gives a failure of one of two sources to the executor depends on the
        // order.
        boolean failsEarly = hasTwoSources(method) && source != Ending.VALUE;
        if (method.getName().endsWith("Async") && !failsEarly) {
          cases.add(new Case(method, order, source, Ending.VALUE, Reply.VALUE, true));
        }
      }
    }
    return cases;
  }

  /** One case on one pair of classes. */
  private static final class Play {
    private final Case script;
    private final CompletionStage<Object> source;
    private final CompletionStage<Object> other;
    private final List<String> log = new ArrayList<>();
    private Object stage;
    private boolean inExecutor;

    Play(Case script, Implementation ofSource, Implementation ofOther) {
      this.script = script;
      Method method = script.method();
      boolean usesDefault =
          method.getName().endsWith("Async")
              && !List.of(method.getParameterTypes()).contains(Executor.class);
      source = usesDefault ? ofSource.pending(this::execute) : ofSource.pending();
      other = usesDefault ? ofOther.pending(this::execute) : ofOther.pending();
    }

    List<String> logOfStage() {
      return log().stream().filter(line -> !line.startsWith("dependents")).toList();
    }

    List<String> log() {
      for (char step : script.order().toCharArray()) {
        switch (step) {
          case 'M' -> stage = Implementation.invoke(script.method(), source, arguments());
          case 'S' -> script.source().end(source, "source");
          case 'O' -> script.other().end(other, "other");
          default -> call(stage, "cancel", false);
        }
        if (stage != null) {
          log.add(step + ": done " + call(stage, "isDone"));
        }
        if (step == 'M') {
          log.add("dependents " + call(source, "getNumberOfDependents"));
        }
      }
      if (stage != null) {
        log.add(stateOf(stage) + ", subclass " + (stage instanceof Implementation.Subclass));
      }
      return log;
    }

    Object[] arguments() {
      return Stream.of(script.method().getParameterTypes()).map(this::argument).toArray();
    }

    private Object argument(Class<?> type) {
      if (type == CompletionStage.class) {
        return other;
      }
      if (type == Executor.class) {
        return (Executor) this::execute;
      }
      return Proxy.newProxyInstance(
          getClass().getClassLoader(),
          new Class<?>[] {type},
          (proxy, method, arguments) -> reply(arguments == null ? new Object[0] : arguments));
    }

    private void execute(Runnable task) {
      if (script.refusing()) {
        throw new RejectedExecutionException();
      }
      inExecutor = true;
      task.run();
      inExecutor = false;
    }

    private Object reply(Object[] arguments) throws Throwable {
      log.add(
          (inExecutor ? "async " : "")
              + Arrays.stream(arguments).map(argument -> describe(argument)).toList());
      Object last = arguments.length == 0 ? null : arguments[arguments.length - 1];
      return switch (script.reply()) {
        case VALUE -> script.method().getName().contains("Compose") ? other : "reply";
        case NULL -> null;
        case EXCEPTION -> throw new ArithmeticException("reply");
        case WRAPPED_EXCEPTION -> throw new CompletionException(new ArithmeticException("reply"));
        case CANCELLATION -> throw new CancellationException();
        case RETHROW -> throw last instanceof RuntimeException given ? given : new LinkageError();
      };
    }
  }
}
