package org.heddle.lincheck;

import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import kotlin.Unit;
import kotlin.reflect.jvm.ReflectJvmMapping;
import org.jetbrains.lincheck.datastructures.DSLThreadScenario;
import org.jetbrains.lincheck.datastructures.Options;

/** One of Lincheck's custom scenarios. Its own builder is meant for Kotlin, and this wraps it. */
public record Scenario(List<Call> initial, List<List<Call>> threads, List<Call> post) {
  /** A call of a public method of the spec, by its name. */
  public record Call(String method, List<Object> arguments) {}

  public static Call call(String method, Object... arguments) {
    return new Call(method, List.of(arguments));
  }

  /** A scenario that begins with these calls, on one thread. */
  public static Scenario scenario(Call... initial) {
    return new Scenario(List.of(initial), List.of(), List.of());
  }

  /** This scenario with one more thread in its parallel part. */
  public Scenario thread(Call... calls) {
    return new Scenario(
        initial, Stream.concat(threads.stream(), Stream.of(List.of(calls))).toList(), post);
  }

  /** This scenario with the calls that follow its parallel part. */
  public Scenario post(Call... calls) {
    return new Scenario(initial, threads, List.of(calls));
  }

  /** This scenario once for every two of the calls, and each against itself, on two threads. */
  public List<Scenario> withEveryPair(Call... calls) {
    List<Scenario> pairs = new ArrayList<>();
    for (int first = 0; first < calls.length; first++) {
      for (int second = first; second < calls.length; second++) {
        pairs.add(thread(calls[first]).thread(calls[second]));
      }
    }
    return pairs;
  }

  /** The scenarios of the list, and then the others. */
  public static List<Scenario> concat(List<Scenario> first, Scenario... others) {
    return Stream.concat(first.stream(), Stream.of(others)).toList();
  }

  /** Adds this scenario to those that the options will run on the spec. */
  public void addTo(Options<?, ?> options, Class<?> spec) {
    options.addCustomScenario(
        builder -> {
          builder.initial(part -> fill(part, initial, spec));
          builder.parallel(
              parallel -> {
                threads.forEach(calls -> parallel.thread(part -> fill(part, calls, spec)));
                return Unit.INSTANCE;
              });
          builder.post(part -> fill(part, post, spec));
          return Unit.INSTANCE;
        });
  }

  private static Unit fill(DSLThreadScenario part, List<Call> calls, Class<?> spec) {
    for (Call call : calls) {
      Method method =
          Stream.of(spec.getMethods())
              .filter(each -> each.getName().equals(call.method()))
              .filter(each -> each.getParameterCount() == call.arguments().size())
              .findFirst()
              .orElseThrow(() -> new IllegalArgumentException(spec + " has no method for " + call));
      part.actor(ReflectJvmMapping.getKotlinFunction(method), call.arguments().toArray());
    }
    return Unit.INSTANCE;
  }
}
