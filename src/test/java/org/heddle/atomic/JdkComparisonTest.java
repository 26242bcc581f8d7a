package org.heddle.atomic;

import static org.heddle.testing.Differential.assertAlike;

import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.BinaryOperator;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Function;
import java.util.function.IntBinaryOperator;
import java.util.function.IntUnaryOperator;
import java.util.function.LongBinaryOperator;
import java.util.function.LongUnaryOperator;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.heddle.testing.Call;
import org.heddle.testing.Differential;

/** Random sequences of all public methods do the same on each class as on its namesake. */
class JdkComparisonTest {
  /** Equal to "a" but not the same object, so a comparison by equals would show. */
  private static final String OTHER_A = String.valueOf(new char[] {'a'});

  private static final Map<Class<?>, Arbitrary<?>> ARGUMENTS =
      Map.ofEntries(
          values(boolean.class, false, true),
          values(int.class, 0, 1, 2, -1, Integer.MAX_VALUE),
          values(long.class, 0L, 1L, 2L, -1L, Long.MAX_VALUE),
          values(double.class, 0.0, -0.0, 0.1, -2.5, 1e308, Double.NaN, Double.NEGATIVE_INFINITY),
          Map.entry(Object.class, Arbitraries.of("a", OTHER_A, "b").injectNull(0.25)),
          values(int[].class, new int[0], new int[1]),
          values(boolean[].class, new boolean[0], new boolean[1]),
          // The binary functions do not commute, and some functions throw for some arguments.
          values(IntUnaryOperator.class, (IntUnaryOperator) x -> x + 1, x -> 2 / x),
          values(LongUnaryOperator.class, (LongUnaryOperator) x -> x + 1, x -> 2 / x),
          values(UnaryOperator.class, (UnaryOperator<Object>) x -> "b", Object::toString),
          values(IntBinaryOperator.class, (IntBinaryOperator) (a, b) -> a - b, (a, b) -> a / b),
          values(LongBinaryOperator.class, (LongBinaryOperator) (a, b) -> a - b, (a, b) -> a / b),
          values(BinaryOperator.class, (BinaryOperator<Object>) (a, b) -> a, (a, b) -> b));

  private static final List<Subject> SUBJECTS =
      List.of(
          new Subject(AtomicBoolean::new, java.util.concurrent.atomic.AtomicBoolean::new),
          new Subject(AtomicInteger::new, java.util.concurrent.atomic.AtomicInteger::new),
          new Subject(AtomicLong::new, java.util.concurrent.atomic.AtomicLong::new),
          new Subject(AtomicReference::new, java.util.concurrent.atomic.AtomicReference::new),
          new Subject(
              () -> new AtomicIntegerArray(3),
              () -> new java.util.concurrent.atomic.AtomicIntegerArray(3)),
          new Subject(
              () -> new AtomicLongArray(3),
              () -> new java.util.concurrent.atomic.AtomicLongArray(3)),
          new Subject(
              () -> new AtomicReferenceArray<>(3),
              () -> new java.util.concurrent.atomic.AtomicReferenceArray<>(3)),
          new Subject(
              () -> new AtomicStampedReference<>("a", 1),
              () -> new java.util.concurrent.atomic.AtomicStampedReference<>("a", 1),
              target -> read(target, "getReference", "getStamp")),
          new Subject(
              () -> new AtomicMarkableReference<>("a", true),
              () -> new java.util.concurrent.atomic.AtomicMarkableReference<>("a", true),
              target -> read(target, "getReference", "isMarked")),
          new Subject(LongAdder::new, java.util.concurrent.atomic.LongAdder::new),
          new Subject(
              () -> withCells(new LongAdder(4)), java.util.concurrent.atomic.LongAdder::new),
          new Subject(DoubleAdder::new, java.util.concurrent.atomic.DoubleAdder::new),
          new Subject(
              () -> withCells(new DoubleAdder(4)), java.util.concurrent.atomic.DoubleAdder::new),
          longAccumulator(Function.identity()),
          longAccumulator(JdkComparisonTest::withCells),
          doubleAccumulator(Math::max, Double.NEGATIVE_INFINITY),
          doubleAccumulator(Double::sum, -0.0));

  @Property(seed = "1", tries = 100, edgeCases = EdgeCasesMode.NONE)
  void everyClassBehavesLikeTheJdks(@ForAll("callsForEach") List<List<Call<Object>>> calls) {
    for (int i = 0; i < SUBJECTS.size(); i++) {
      Subject subject = SUBJECTS.get(i);
      assertAlike(subject.heddle().get(), subject.jdk().get(), calls.get(i), subject.state());
    }
  }

  @Provide
  Arbitrary<List<List<Call<Object>>>> callsForEach() {
    List<Arbitrary<List<Call<Object>>>> sequences = new ArrayList<>();
    for (Subject subject : SUBJECTS) {
      List<Method> methods = methods(subject.jdk().get().getClass());
      sequences.add(Differential.sequences(methods.stream().map(this::callsOf).toList()));
    }
    return Combinators.combine(sequences).as(all -> all);
  }

  private static List<Method> methods(Class<?> type) {
    return Arrays.stream(type.getDeclaredMethods())
        .filter(method -> Modifier.isPublic(method.getModifiers()))
        .sorted(Comparator.comparing(Method::toString))
        .toList();
  }

  private Arbitrary<Call<Object>> callsOf(Method method) {
    if (method.getParameterCount() == 0) {
      return Arbitraries.just(Call.method(method.getName()));
    }
    List<Arbitrary<Object>> arguments =
        Arrays.stream(method.getParameterTypes()).map(t -> ARGUMENTS.get(t).asGeneric()).toList();
    return Combinators.combine(arguments).as(values -> call(method.getName(), values.toArray()));
  }

  private static Call<Object> call(String name, Object[] arguments) {
    Call<Object> once = Call.method(name, arguments);
    if (!name.startsWith("weak")) {
      return once;
    }
    // A weak compare-and-set is allowed to fail for no reason, so its contract includes the loop.
    return Call.of(
        once.name(),
        target -> {
          boolean done = false;
          for (int attempt = 0; attempt < 20 && !done; attempt++) {
            done = (Boolean) once.body().apply(target);
          }
          return done;
        });
  }

  private static Object[] read(Object target, String first, String second) throws Exception {
    return new Object[] {
      Call.method(first).body().apply(target), Call.method(second).body().apply(target)
    };
  }

  private static Subject longAccumulator(Function<StripedNumber, StripedNumber> prepare) {
    return new Subject(
        () -> prepare.apply(new LongAccumulator((a, b) -> a * b, 1, 4)),
        () -> new java.util.concurrent.atomic.LongAccumulator((a, b) -> a * b, 1));
  }

  private static Subject doubleAccumulator(DoubleBinaryOperator function, double identity) {
    return new Subject(
        () -> withCells(new DoubleAccumulator(function, identity, 4)),
        () -> new java.util.concurrent.atomic.DoubleAccumulator(function, identity));
  }

  private static StripedNumber withCells(StripedNumber number) {
    number.growTo(4);
    return number;
  }

  @SafeVarargs
  private static <T> Map.Entry<Class<?>, Arbitrary<?>> values(Class<? super T> type, T... values) {
    return Map.entry(type, Arbitraries.of(values));
  }

  private record Subject(Supplier<Object> heddle, Supplier<Object> jdk, Call.Body<Object> state) {
    Subject(Supplier<Object> heddle, Supplier<Object> jdk) {
      this(heddle, jdk, Object::toString);
    }
  }
}
