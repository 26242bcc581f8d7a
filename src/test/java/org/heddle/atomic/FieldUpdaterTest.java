package org.heddle.atomic;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BinaryOperator;
import java.util.function.IntBinaryOperator;
import java.util.function.IntUnaryOperator;
import java.util.function.LongBinaryOperator;
import java.util.function.LongUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Seeded sequences of all methods do the same with each updater as with its namesake. */
class FieldUpdaterTest {
  /** Equal to "a" but not the same object, so a comparison by equals would show. */
  private static final String OTHER_A = String.valueOf(new char[] {'a'});

  private static final Map<Class<?>, List<?>> ARGUMENTS =
      Map.of(
          int.class, List.of(0, 1, -1, Integer.MAX_VALUE),
          long.class, List.of(0L, 1L, -1L, Long.MAX_VALUE),
          IntUnaryOperator.class, Arrays.<IntUnaryOperator>asList(x -> x + 1, x -> 2 / x, null),
          LongUnaryOperator.class, Arrays.<LongUnaryOperator>asList(x -> x + 1, x -> 2 / x, null),
          UnaryOperator.class,
              Arrays.<UnaryOperator<Object>>asList(x -> "b", Object::toString, null),
          IntBinaryOperator.class, Arrays.<IntBinaryOperator>asList((a, b) -> a - b, null),
          LongBinaryOperator.class, Arrays.<LongBinaryOperator>asList((a, b) -> a - b, null),
          BinaryOperator.class, Arrays.<BinaryOperator<Object>>asList((a, b) -> a, (a, b) -> b));

  private static final class Target {
    volatile int count;
    volatile long total;
    volatile String text;
    boolean racesNextSwap;

    /** Lets a subclass's swap fail once, as it does when another thread gets in first. */
    boolean losesRace() {
      boolean loses = racesNextSwap;
      racesNextSwap = false;
      return loses;
    }

    List<Object> state() {
      return Arrays.asList(count, total, text);
    }
  }

  @Test
  void anIntUpdaterAndASubclassAreLikeTheJdks() throws Exception {
    var jdks =
        java.util.concurrent.atomic.AtomicIntegerFieldUpdater.newUpdater(Target.class, "count");
    assertAlike(jdks, AtomicIntegerFieldUpdater.newUpdater(Target.class, "count"), true);
    assertAlike(jdks, new MinimalInts(), false);
  }

  @Test
  void aLongUpdaterAndASubclassAreLikeTheJdks() throws Exception {
    var jdks = java.util.concurrent.atomic.AtomicLongFieldUpdater.newUpdater(Target.class, "total");
    assertAlike(jdks, AtomicLongFieldUpdater.newUpdater(Target.class, "total"), true);
    assertAlike(jdks, new MinimalLongs(), false);
  }

  @Test
  void aReferenceUpdaterAndASubclassAreLikeTheJdks() throws Exception {
    var jdks =
        java.util.concurrent.atomic.AtomicReferenceFieldUpdater.newUpdater(
            Target.class, String.class, "text");
    assertAlike(
        jdks, AtomicReferenceFieldUpdater.newUpdater(Target.class, String.class, "text"), true);
    assertAlike(jdks, new MinimalTexts(), false);
  }

  /** With {@code illTyped}, some targets and values are of the wrong class. */
  private static void assertAlike(Object jdks, Object ours, boolean illTyped) throws Exception {
    Class<?> jdkApi = jdks.getClass().getSuperclass();
    Class<?> ourApi = Class.forName("org.heddle.atomic." + jdkApi.getSimpleName());
    List<Method> methods =
        Stream.of(jdkApi.getDeclaredMethods())
            .filter(
                m -> Modifier.isPublic(m.getModifiers()) && !Modifier.isStatic(m.getModifiers()))
            .sorted(Comparator.comparing(Method::getName))
            .toList();
    List<?> values = Arrays.asList("a", OTHER_A, "b", null, illTyped ? 7 : "c");
    Random random = new Random(1);
    Target expected = new Target();
    Target actual = new Target();
    for (int step = 0; step < 3_000; step++) {
      Method method = methods.get(random.nextInt(methods.size()));
      List<Object> arguments = new ArrayList<>();
      for (Class<?> type : method.getParameterTypes()) {
        List<?> choice = ARGUMENTS.getOrDefault(type, values);
        arguments.add(choice.get(random.nextInt(choice.size())));
      }
      boolean hasWrongTarget = illTyped && random.nextInt(8) == 0;
      actual.racesNextSwap = !method.getName().contains("ompareAndSet") && random.nextBoolean();
      Method twin = ourApi.getMethod(method.getName(), method.getParameterTypes());
      String call = method.getName() + arguments;
      assertEquals(
          outcome(method, jdks, hasWrongTarget ? arguments.get(0) : expected, arguments),
          outcome(twin, ours, hasWrongTarget ? arguments.get(0) : actual, arguments),
          call);
      assertEquals(expected.state(), actual.state(), call);
    }
  }

  private static Object outcome(
      Method method, Object updater, Object target, List<Object> arguments)
      throws IllegalAccessException {
    Object[] all = arguments.toArray();
    all[0] = target;
    try {
      return method.invoke(updater, all);
    } catch (InvocationTargetException e) {
      return e.getCause().getClass();
    }
  }

  @Test
  void anUpdaterIsOfAHiddenClassSoThatItsHandleIsAConstant() {
    assertTrue(AtomicIntegerFieldUpdater.newUpdater(Target.class, "count").getClass().isHidden());
    assertTrue(AtomicLongFieldUpdater.newUpdater(Target.class, "total").getClass().isHidden());
    assertTrue(
        AtomicReferenceFieldUpdater.newUpdater(Target.class, String.class, "text")
            .getClass()
            .isHidden());
  }

  @Test
  void withoutAUsableClassFileTheOriginalClassServes() {
    VolatileField field =
        FieldAccess.byCallerOf(FieldAccess.class, Target.class, "count").toPrimitive(int.class);
    for (String file : List.of("Missing.class", "/junit-platform.properties")) {
      HiddenCopy copy = HiddenCopy.of(ConstantIntUpdater.class, file);
      assertFalse(copy.type().isHidden());
      assertSame(field, ((IntHandleUpdater<?>) copy.newInstance(field)).field());
    }
    assertSame(field, new ConstantLongUpdater<Target>(field).field());
    assertSame(field, new ConstantReferenceUpdater<Target, String>(field).field());
    assertThrows(LinkageError.class, () -> new HiddenCopy(Object.class).newInstance(field));
  }

  private static final class MinimalInts extends AtomicIntegerFieldUpdater<Target> {
    @Override
    public int get(Target target) {
      return target.count;
    }

    @Override
    public void set(Target target, int value) {
      target.count = value;
    }

    @Override
    public void lazySet(Target target, int value) {
      set(target, value);
    }

    @Override
    public boolean compareAndSet(Target target, int expected, int value) {
      return weakCompareAndSet(target, expected, value);
    }

    @Override
    public boolean weakCompareAndSet(Target target, int expected, int value) {
      boolean swaps = !target.losesRace() && target.count == expected;
      if (swaps) {
        set(target, value);
      }
      return swaps;
    }
  }

  private static final class MinimalLongs extends AtomicLongFieldUpdater<Target> {
    @Override
    public long get(Target target) {
      return target.total;
    }

    @Override
    public void set(Target target, long value) {
      target.total = value;
    }

    @Override
    public void lazySet(Target target, long value) {
      set(target, value);
    }

    @Override
    public boolean compareAndSet(Target target, long expected, long value) {
      return weakCompareAndSet(target, expected, value);
    }

    @Override
    public boolean weakCompareAndSet(Target target, long expected, long value) {
      boolean swaps = !target.losesRace() && target.total == expected;
      if (swaps) {
        set(target, value);
      }
      return swaps;
    }
  }

  private static final class MinimalTexts extends AtomicReferenceFieldUpdater<Target, String> {
    @Override
    public String get(Target target) {
      return target.text;
    }

    @Override
    public void set(Target target, String value) {
      target.text = value;
    }

    @Override
    public void lazySet(Target target, String value) {
      set(target, value);
    }

    @Override
    public boolean compareAndSet(Target target, String expected, String value) {
      return weakCompareAndSet(target, expected, value);
    }

    @Override
    @SuppressWarnings("ReferenceEquality") // An updater compares by identity.
    public boolean weakCompareAndSet(Target target, String expected, String value) {
      boolean swaps = !target.losesRace() && target.text == expected;
      if (swaps) {
        set(target, value);
      }
      return swaps;
    }
  }
}
