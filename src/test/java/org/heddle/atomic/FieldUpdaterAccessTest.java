package org.heddle.atomic;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.FilterInputStream;
import java.io.InputStream;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.Callable;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.heddle.atomic.away.Heir;
import org.heddle.atomic.away.Stranger;
import org.heddle.atomic.home.Holder;
import org.heddle.atomic.home.Neighbour;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Who gets an updater of which field, and on which targets it works. */
class FieldUpdaterAccessTest {
  @SuppressWarnings("unused") // It is reached through updaters.
  private volatile int own;

  @ParameterizedTest
  @ValueSource(strings = {"Integer", "Long", "Reference"})
  void everyCallerFaresAsWithTheJdksClass(String kind) throws Exception {
    Class<?> ours = Class.forName("org.heddle.atomic.Atomic" + kind + "FieldUpdater");
    Class<?> jdks = Class.forName("java.util.concurrent.atomic.Atomic" + kind + "FieldUpdater");
    Class<?> secret = Class.forName(Holder.class.getName() + "$Secret");
    Set<String> seen = new TreeSet<>();
    for (Class<?> caller :
        List.of(Holder.class, secret, Neighbour.class, Heir.class, Stranger.class)) {
      for (Object[] request : requests(kind.equals("Reference"), secret)) {
        List<String> expected = outcomes(jdks, caller, request);
        assertEquals(
            expected, outcomes(ours, caller, request), caller + " " + Arrays.toString(request));
        seen.addAll(expected);
      }
    }
    assertTrue(
        seen.containsAll(
            List.of(
                "works",
                "ClassCastException",
                "IllegalArgumentException",
                "RuntimeException from IllegalAccessException",
                "RuntimeException from NoSuchFieldException",
                "RuntimeException from NullPointerException")),
        seen::toString);
  }

  private static List<Object[]> requests(boolean withType, Class<?> secret) throws Exception {
    Class<?> guarded = Class.forName(Holder.class.getName() + "$Guarded");
    List<String> names = new ArrayList<>(Arrays.asList("missing", null));
    Stream.of(Holder.class.getDeclaredFields()).map(Field::getName).forEach(names::add);
    List<Object[]> requests = new ArrayList<>();
    for (Class<?> holder :
        Arrays.<Class<?>>asList(Holder.class, Heir.class, secret, guarded, null)) {
      for (String name : names) {
        if (withType) {
          Stream.<Class<?>>of(String.class, Object.class, Integer.class, int.class, null)
              .forEach(type -> requests.add(new Object[] {holder, type, name}));
        } else {
          requests.add(new Object[] {holder, name});
        }
      }
    }
    return requests;
  }

  /** How newUpdater fails or, if it does not, how get fares on each kind of target. */
  private static List<String> outcomes(Class<?> api, Class<?> caller, Object[] request)
      throws Exception {
    Method factory =
        request.length == 2
            ? api.getMethod("newUpdater", Class.class, String.class)
            : api.getMethod("newUpdater", Class.class, Class.class, String.class);
    Method call = caller.getMethod("call", Method.class, Object[].class);
    call.setAccessible(true);
    Method get = api.getMethod("get", Object.class);
    List<String> outcomes = new ArrayList<>();
    outcomes.add(
        outcomeOf(
            () -> {
              Object updater = call.invoke(null, factory, request);
              for (Object target :
                  Arrays.asList(new Holder(), new Heir(), new Neighbour(), "", null)) {
                outcomes.add(outcomeOf(() -> get.invoke(updater, new Object[] {target})));
              }
              return updater;
            }));
    return outcomes;
  }

  private static String outcomeOf(Callable<?> call) throws Exception {
    try {
      call.call();
      return "works";
    } catch (InvocationTargetException e) {
      Throwable thrown = e;
      while (thrown instanceof InvocationTargetException) {
        thrown = thrown.getCause();
      }
      Throwable cause = thrown.getCause();
      return thrown.getClass().getSimpleName()
          + (cause == null ? "" : " from " + cause.getClass().getSimpleName());
    }
  }

  @Test
  void aMethodReferenceHasTheAccessOfTheClassThatWroteIt() {
    BiFunction<
            Class<FieldUpdaterAccessTest>,
            String,
            AtomicIntegerFieldUpdater<FieldUpdaterAccessTest>>
        factory = AtomicIntegerFieldUpdater::newUpdater;
    // The JDK's default method makes the call.
    var updater = factory.andThen(made -> made).apply(FieldUpdaterAccessTest.class, "own");
    assertEquals(1, updater.incrementAndGet(this));
  }

  @Test
  void aMethodHandleHasTheAccessOfItsInvoker() throws Throwable {
    Class<?> api = AtomicIntegerFieldUpdater.class;
    var factory =
        MethodHandles.lookup()
            .findStatic(api, "newUpdater", MethodType.methodType(api, Class.class, String.class));
    assertTrue(api.isInstance(factory.invokeWithArguments(getClass(), "own")));
    assertThrows(RuntimeException.class, () -> factory.invoke(Holder.class, "privateInt"));
  }

  private static final class Switchable extends FilterInputStream {
    static final AtomicReferenceFieldUpdater<FilterInputStream, InputStream> SOURCE =
        AtomicReferenceFieldUpdater.newUpdater(FilterInputStream.class, InputStream.class, "in");

    Switchable(InputStream source) {
      super(source);
    }
  }

  @Test
  void aSubclassUpdatesAProtectedFieldOfTheJdks() {
    InputStream source = InputStream.nullInputStream();
    assertSame(source, Switchable.SOURCE.getAndSet(new Switchable(source), null));
  }

  @Test
  void aRefusalNamesTheFieldAndTheCause() {
    assertRefused("plainInt", "Holder.plainInt\" is not volatile");
    assertRefused("staticInt", "Holder.staticInt\" is static");
    assertRefused("publicLong", "Holder.publicLong\" is not of type int");
    assertRefused("privateInt", "FieldUpdaterAccessTest has no access to field \"private");
    assertRefused("missing", "Holder declares no field missing");
  }

  private static void assertRefused(String name, String reason) {
    String message =
        assertThrows(
                RuntimeException.class,
                () -> AtomicIntegerFieldUpdater.newUpdater(Holder.class, name))
            .getMessage();
    assertTrue(message.contains(reason), message);
  }
}
