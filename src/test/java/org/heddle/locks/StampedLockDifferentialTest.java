package org.heddle.locks;

import static java.util.concurrent.TimeUnit.NANOSECONDS;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.Lock;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.heddle.testing.Call;
import org.heddle.testing.Differential;

/** On one thread {@link StampedLock} answers as the JDK's does, to stale and wrong stamps too. */
class StampedLockDifferentialTest {
  /** A lock of either class, and the stamps that it has given, the latest first. */
  private static final class Client {
    final Object lock;
    final List<Long> stamps = new ArrayList<>(List.of(0L, 0L, 0L, 0L));

    Client(Object lock) {
      this.lock = lock;
    }

    /** A stamp is opaque, so it is compared by its kind. */
    Object call(String method, Object... arguments) throws Exception {
      Object result = Call.method(method, arguments).body().apply(lock);
      if (!(result instanceof Long stamp)) {
        return result;
      }
      if (stamp != 0) {
        stamps.add(0, stamp);
      }
      return List.of(
          stamp == 0,
          arguments.length == 1 && arguments[0].equals(stamp),
          call("isWriteLockStamp", stamp),
          call("isReadLockStamp", stamp),
          call("isLockStamp", stamp),
          call("isOptimisticReadStamp", stamp));
    }

    List<Object> state() throws Exception {
      List<Object> state = new ArrayList<>();
      for (String method : List.of("isWriteLocked", "isReadLocked", "getReadLockCount")) {
        state.add(call(method));
      }
      for (Long stamp : stamps.subList(0, 4)) {
        state.add(call("validate", stamp));
      }
      state.add(lock.toString().replaceFirst("^[^\\[]*", ""));
      return state;
    }
  }

  @Property(seed = "1", tries = 300)
  void behavesLikeTheJdk(@ForAll("calls") List<Call<Client>> calls) {
    compare(calls);
  }

  /** The holds rise past the word's room, and fall again, with the calls in between. */
  @Property(seed = "1", tries = 60)
  void behavesLikeTheJdkWithManyReaders(
      @ForAll("holds") int up,
      @ForAll("holds") int down,
      @ForAll("calls") List<Call<Client>> calls) {
    compare(
        Stream.of(
                List.of(repeated("tryReadLock", 70 + up)),
                calls,
                List.of(repeated("tryUnlockRead", down)),
                calls)
            .flatMap(List::stream)
            .toList());
  }

  private static void compare(List<Call<Client>> calls) {
    Differential.assertAlike(
        new Client(new StampedLock()),
        new Client(new java.util.concurrent.locks.StampedLock()),
        calls,
        Client::state);
  }

  @Provide
  Arbitrary<Integer> holds() {
    return Arbitraries.of(56, 57, 58, 63, 64, 65, 122, 128, 192);
  }

  @Provide
  Arbitrary<List<Call<Client>>> calls() {
    Arbitrary<Call<Client>> withStamp =
        Combinators.combine(
                Arbitraries.of(
                    "unlock",
                    "unlockRead",
                    "unlockWrite",
                    "tryConvertToWriteLock",
                    "tryConvertToReadLock",
                    "tryConvertToOptimisticRead"),
                Arbitraries.of(0, 0, 1, 2, 3))
            .as(
                (method, age) ->
                    Call.of(
                        method + "(stamp " + age + ")", it -> it.call(method, it.stamps.get(age))));
    return Differential.sequences(
        List.of(
            withStamp,
            withStamp,
            Arbitraries.of(
                    "tryWriteLock",
                    "tryReadLock",
                    "tryOptimisticRead",
                    "tryUnlockWrite",
                    "tryUnlockRead")
                .map(method -> Call.of(method, it -> it.call(method))),
            Combinators.combine(
                    Arbitraries.of("tryWriteLock", "tryReadLock"),
                    Arbitraries.of(Long.MIN_VALUE, 0L, 1L),
                    Arbitraries.of(NANOSECONDS).injectNull(0.1))
                .as(
                    (method, time, unit) ->
                        Call.of(
                            method + "(" + time + ", " + unit + ")",
                            it -> it.call(method, time, unit))),
            Combinators.combine(Arbitraries.of("asReadLock", "asWriteLock"), viewCalls())
                .as(
                    (view, call) ->
                        Call.of(view + "." + call, it -> onView(it, view, call.body())))));
  }

  private static Arbitrary<Call<Lock>> viewCalls() {
    return Arbitraries.of(
        Call.of("tryLock", lock -> lock.tryLock()),
        Call.of("timed tryLock", lock -> lock.tryLock(1, NANOSECONDS)),
        Call.ofVoid("unlock", lock -> lock.unlock()),
        Call.of("newCondition", lock -> lock.newCondition()),
        Call.ofVoid(
            "lockInterruptibly if that need not wait",
            lock -> {
              if (lock.tryLock()) {
                lock.unlock();
                lock.lockInterruptibly();
              }
            }));
  }

  private static Object onView(Client client, String view, Call.Body<Lock> body) throws Exception {
    return body.apply((Lock) client.call(view));
  }

  private static Call<Client> repeated(String method, int times) {
    return Call.ofVoid(
        method + " " + times + " times",
        it -> {
          for (int i = 0; i < times; i++) {
            it.call(method);
          }
        });
  }
}
