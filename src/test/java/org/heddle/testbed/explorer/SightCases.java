package org.heddle.testbed.explorer;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.lang.reflect.Array;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerFieldUpdater;
import java.util.function.IntConsumer;
import java.util.function.IntSupplier;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.zip.CRC32;
import org.heddle.testbed.explorer.runtime.Threads;
import org.heddle.testbed.scenario.Op;
import org.heddle.testbed.scenario.Scenario;
import org.heddle.testbed.workload.Workload;

/** Each way to reach memory, in a lost update that shows only if the explorer sees that way. */
final class SightCases {
  private static final String LOST = "violated assertion: expected: both count";
  private static final VarHandle INTS = MethodHandles.arrayElementVarHandle(int[].class);
  private static final AtomicIntegerFieldUpdater<Box> UPDATER =
      AtomicIntegerFieldUpdater.newUpdater(Box.class, "value");

  private final List<Case> cases = new ArrayList<>();

  static final class Box implements Cloneable {
    volatile int value;
    int other;
    Escaping escaped;

    Box copy() throws CloneNotSupportedException {
      return (Box) super.clone();
    }
  }

  /** Its constructor publishes it before its final field is set. */
  static final class Escaping {
    final int one;

    Escaping(Box box, int one) {
      box.escaped = this;
      this.one = one;
    }
  }

  private interface Count<T> {
    int of(T state) throws Exception;
  }

  List<Case> all() {
    atomics();
    handles();
    copies();
    jdkClasses();
    Op<Box> look = Op.of("look", box -> box.escaped == null ? 1 : box.escaped.one);
    add(
        "a final field that is not yet set",
        Scenario.<Box>of("escape", Box::new)
            .thread(Op.of("make", box -> new Escaping(box, 1).one))
            .thread(look)
            .expect("it is 1", (box, history) -> history.gave(2, 0, 1)),
        "violated assertion");
    LongSupplier clock = System::nanoTime;
    add(
        "a reference to a native method",
        Scenario.<Box>of("clock", Box::new)
            .thread(Op.of("read", box -> clock.getAsLong()))
            .thread(Op.run("sleep", box -> Thread.sleep(Threads.SOON / 1_000_000)))
            .expect(
                "time is virtual",
                (box, history) -> (long) history.result(1, 0) % Threads.SOON == 0),
        "holds");
    twice(
        "native code",
        CRC32::new,
        sum -> sum.update(1),
        sum -> 2,
        "cannot see: java.util.zip.CRC32.update");
    return cases;
  }

  private void atomics() {
    Supplier<AtomicInteger> subclass = () -> new AtomicInteger() {};
    twice("a subclass of an atomic", subclass, a -> a.set(a.get() + 1), AtomicInteger::get, LOST);
    twice("updateAndGet", subclass, a -> a.updateAndGet(n -> n + 1), AtomicInteger::get, "holds");
    twice(
        "a function that is applied again",
        () -> new AtomicInteger[] {new AtomicInteger(), new AtomicInteger()},
        a -> a[0].updateAndGet(n -> n + Integer.signum(a[1].incrementAndGet())),
        a -> a[1].get(),
        LOST);
    twice(
        "method references",
        AtomicInteger::new,
        a -> {
          IntSupplier get = a::get;
          IntConsumer set = a::set;
          set.accept(get.getAsInt() + 1);
        },
        AtomicInteger::get,
        LOST);
    twice("an updater", Box::new, b -> UPDATER.set(b, b.value + 1), b -> b.value, LOST);
    twice("an updater's own increment", Box::new, UPDATER::incrementAndGet, b -> b.value, "holds");
    Op<AtomicInteger> once = Op.of("weak", a -> a.weakCompareAndSetVolatile(0, 1));
    add(
        "a weak CAS that is not tried again",
        Scenario.<AtomicInteger>of("weak", AtomicInteger::new)
            .thread(once)
            .expect("it wins", (a, history) -> history.gave(1, 0, true)),
        "violated assertion");
  }

  private void handles() {
    twice(
        "a VarHandle's plain mode",
        () -> new int[1],
        a -> INTS.set(a, 0, (int) INTS.get(a, 0) + 1),
        a -> a[0],
        LOST);
    twice(
        "reflection on an array",
        () -> new int[1],
        a -> Array.setInt(a, 0, Array.getInt(a, 0) + 1),
        a -> a[0],
        LOST);
    twice(
        "reflection on a field",
        Box::new,
        b -> {
          java.lang.reflect.Field other = Box.class.getDeclaredField("other");
          other.setInt(b, other.getInt(b) + 1);
        },
        b -> b.other,
        LOST);
    twice("a method handle", Box::new, SightCases::incrementByHandles, b -> b.other, LOST);
    twice(
        "bytes that are read as an int",
        () -> ByteBuffer.allocate(16),
        b -> b.put(11, (byte) (b.getInt(8) + 1)),
        b -> b.getInt(8),
        LOST);
    ByteBuffer direct = ByteBuffer.allocateDirect(8);
    twice(
        "memory outside the heap",
        () -> direct.putInt(0, 0),
        b -> b.putInt(0, b.getInt(0) + 1),
        b -> b.getInt(0),
        LOST);
  }

  private void copies() {
    Op<int[]> fill = Op.run("fill", a -> Arrays.fill(a, 1));
    List<Op<int[]>> snapshots =
        List.of(
            Op.of("clone", a -> Arrays.toString(a.clone())),
            Op.of("copyOf", a -> Arrays.toString(Arrays.copyOf(a, 2))));
    for (Op<int[]> snapshot : snapshots) {
      add(
          snapshot.name() + " is not atomic",
          Scenario.<int[]>of("torn", () -> new int[2])
              .thread(fill)
              .thread(snapshot)
              .expect("no later write without the earlier", (a, h) -> !h.gave(2, 0, "[0, 1]")),
          "violated assertion");
    }
    twice("an object's clone", Box::new, b -> b.other = b.copy().other + 1, b -> b.other, LOST);
  }

  @SuppressWarnings("JdkObsolete") // StringBuffer is the synchronized twin.
  private void jdkClasses() {
    twice("StringBuilder", StringBuilder::new, s -> s.append('x'), StringBuilder::length, LOST);
    Supplier<StringBuffer> buffer = StringBuffer::new;
    twice("StringBuffer", buffer, s -> s.append('x'), StringBuffer::length, "holds");
    twice("BitSet", BitSet::new, bits -> bits.set(Threads.current()), BitSet::cardinality, LOST);
    twice(
        "IntStream.range",
        Box::new,
        b -> IntStream.range(0, 1).forEach(i -> b.other++),
        b -> b.other,
        LOST);
    twice(
        "a parallel stream",
        AtomicInteger::new,
        a -> a.addAndGet(Threads.current() == 1 ? IntStream.of(0, 1).parallel().sum() : 1),
        AtomicInteger::get,
        "holds",
        0);
    byte[] both = sha().digest(new byte[] {1, 1});
    twice(
        "MessageDigest",
        SightCases::sha,
        d -> d.update((byte) 1),
        d -> Arrays.equals(d.digest(), both) ? 2 : 0,
        "violated");
  }

  private static void incrementByHandles(Box box) throws ReflectiveOperationException {
    MethodHandle get = MethodHandles.lookup().findGetter(Box.class, "other", int.class);
    MethodHandle set = MethodHandles.lookup().findSetter(Box.class, "other", int.class);
    try {
      set.invokeExact(box, (int) get.invokeExact(box) + 1);
    } catch (Throwable e) {
      throw new IllegalStateException(e);
    }
  }

  private static MessageDigest sha() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }

  private <T> void twice(
      String name, Supplier<T> state, Op.Action<T> increment, Count<T> count, String expected) {
    twice(name, state, increment, count, expected, Workload.DEFAULT_PREEMPTIONS);
  }

  private <T> void twice(
      String name,
      Supplier<T> state,
      Op.Action<T> increment,
      Count<T> count,
      String expected,
      int bound) {
    Op<T> op = Op.run("increment", increment);
    Scenario<T> scenario =
        Scenario.<T>of(name, state)
            .thread(op)
            .thread(op)
            .expect("both count", (s, h) -> count.of(s) == 2);
    cases.add(new Case(name, Interleavings.of(scenario).preemptions(bound), expected));
  }

  private <T> void add(String name, Scenario<T> scenario, String expected) {
    cases.add(Case.of(name, scenario, expected));
  }
}
