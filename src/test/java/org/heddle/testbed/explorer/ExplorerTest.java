package org.heddle.testbed.explorer;

import static org.heddle.testbed.scenario.Op.race;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.heddle.testbed.catalogue.Catalogue;
import org.heddle.testbed.catalogue.Claims;
import org.heddle.testbed.catalogue.Declarations;
import org.heddle.testbed.check.Check;
import org.heddle.testbed.check.Depth;
import org.heddle.testbed.check.Verdict;
import org.heddle.testbed.explorer.Specimens.Counter;
import org.heddle.testbed.explorer.Specimens.Gate;
import org.heddle.testbed.explorer.Specimens.HandOff;
import org.heddle.testbed.explorer.Specimens.Register;
import org.heddle.testbed.explorer.Specimens.Slot;
import org.heddle.testbed.explorer.Specimens.StaleRegister;
import org.heddle.testbed.explorer.runtime.Threads;
import org.heddle.testbed.explorer.runtime.UnobservedState;
import org.heddle.testbed.run.Progress;
import org.heddle.testbed.run.Result;
import org.heddle.testbed.run.Settings;
import org.heddle.testbed.scenario.Op;
import org.heddle.testbed.scenario.Scenario;
import org.heddle.testbed.workload.Workload;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/**
 * The explorer against small faults, and against their repaired twins. They share one child JVM.
 */
public final class ExplorerTest implements Claims {
  private static final Op<Counter> INCREMENT = Op.run("increment", c -> c.increment());
  private static final Op<Counter> LOCKED = Op.run("locked", c -> c.incrementUnderSpinLock());
  private static final Op<Gate> OPEN = Op.run("open", g -> g.open());
  private static final Object[] NO_CELLS = {};
  private static int runs;

  private final List<Case> cases = new ArrayList<>();

  public ExplorerTest() {
    plainRaces();
    parking();
    timeoutsAndInterrupts();
    monitors();
    startedThreads();
    emptyPasses();
    cases.addAll(new SightCases().all());
    cases.addAll(new FreshStartCases().all());
    cases.addAll(new LoopCases().all());
    cases.add(new Case("the reduction loses no outcome", new ReductionSoundness(0, 64), "holds"));
    ReductionStrength.all()
        .forEach(program -> cases.add(new Case(program.name(), program, "holds")));
    cases.add(
        new Case(
            "litmus tests",
            new Litmus(),
            "holds: 243 programs, 114 with weak outcomes; some are missed in []"));
    cases.add(FreshStartCases.threadOfAnInitializer());
  }

  @Override
  public void declare(Declarations declarations) {
    declarations
        .about(Specimens.class)
        .claim("cases", "", cases.stream().map(Case::check).toArray(Check[]::new));
  }

  @TestFactory
  Stream<DynamicTest> verdicts() {
    Catalogue catalogue = new Catalogue(List.of(getClass().getName()), Map.of());
    Result result =
        new org.heddle.testbed.run.Gate(Settings.of(Depth.QUICK), Progress.SILENT)
            .run(catalogue.entries())
            .get(0);
    assertEquals(cases.size(), result.findings().size());
    return IntStream.range(0, cases.size())
        .mapToObj(
            i ->
                dynamicTest(
                    cases.get(i).name(),
                    () -> assertSays(cases.get(i), result.findings().get(i).verdict())));
  }

  private static void assertSays(Case expectation, Verdict verdict) {
    String said =
        verdict.status()
            + (verdict.failure() == null ? "" : " " + verdict.failure())
            + ": "
            + verdict.summary()
            + " "
            + verdict.evidence().notes();
    assertTrue(said.contains(expectation.expected()), expectation.name() + " gave " + said);
  }

  private void plainRaces() {
    add(
        "a lost update",
        counting(2).thread(INCREMENT).thread(INCREMENT),
        "violated assertion: expected: all count");
    add("a spin lock", counting(3).thread(LOCKED).thread(LOCKED).thread(LOCKED), "holds");
    Op<Counter> keep = Op.run("keep the lock", c -> c.locked.set(true));
    add("an endless spin", counting(1).thread(keep, race()).thread(LOCKED), "violated livelock");
    add(
        "waiting for a stalled thread",
        counting(2).thread(LOCKED).nonBlockingThread(LOCKED),
        "violated obstruction");
    Op<Counter> inside = LOCKED.pausedAt("AtomicBoolean.set");
    Op<Counter> look = Op.of("look", c -> c.value);
    add(
        "a pause inside an op",
        counting(1)
            .thread(inside)
            .thread(look)
            .expect("it is past the increment", (c, h) -> h.gave(2, 0, 1)),
        "holds");
    Op<Counter> beyond = Op.of("beyond", c -> NO_CELLS[c.value + (1 << 28)]);
    add(
        "an index out of bounds",
        counting(1).thread(beyond).thread(INCREMENT),
        "throws java.lang.ArrayIndexOutOfBoundsException");
    Op<Counter> convert =
        Op.run("convert", c -> c.value += (int) TimeUnit.SECONDS.convert(0, TimeUnit.DAYS));
    add("a class initializer is no step", counting(0).thread(convert).thread(convert), "holds");
    Op<Register> write = Op.run("write(1)", r -> r.write(1));
    Op<Register> read = Op.of("read()", r -> r.read());
    cases.add(
        new Case(
            "a register",
            Linearizability.of(Workload.of(Register::new).ops(write, read), Register::new),
            "holds"));
    cases.add(
        new Case(
            "real time counts",
            Linearizability.of(
                Workload.<Register>of(StaleRegister::new).ops(write, read).randomScenarios(0),
                Register::new),
            "violated not-linearizable"));
  }

  private void parking() {
    Scenario<Gate> opening = Scenario.<Gate>of("gate", Gate::new).thread(OPEN);
    add("a sound gate", opening.thread(Op.run("await", g -> g.await())), "holds");
    add(
        "a lost wake-up",
        opening.thread(Op.run("await", g -> g.awaitWithoutRecheck())),
        "violated hang: nothing will ever wake T2 [T2, in await, is parked on Gate#1 at Specimens.java:");
    add(
        "a spurious wake-up",
        opening
            .thread(Op.of("await", g -> g.awaitOnce()))
            .expect("open", (g, h) -> h.gave(2, 0, true)),
        "violated assertion");
    Consumer<Object> park = LockSupport::park;
    add(
        "a method reference",
        opening.thread(Op.run("park", g -> park.accept(g))),
        "is parked on Gate#1");
    add(
        "an error from park",
        opening.thread(
            Op.run(
                "await",
                g -> {
                  Threads.failNextPark(new StackOverflowError());
                  g.await();
                })),
        "throws java.lang.StackOverflowError");
    Op<ReentrantLock> lock = Op.run("lock", l -> l.lock());
    Op<ReentrantLock> unlock = Op.run("unlock", l -> l.unlock());
    Scenario<ReentrantLock> jdk = Scenario.<ReentrantLock>of("the JDK's lock", ReentrantLock::new);
    add("the JDK's lock", jdk.thread(lock, unlock).thread(lock, unlock), "holds");
    add("the JDK's lock, never released", jdk.thread(lock, race()).thread(lock), "violated hang");
  }

  private void timeoutsAndInterrupts() {
    Scenario<HandOff> giving =
        Scenario.<HandOff>of("hand-off", HandOff::new)
            .thread(Op.of("give", h -> h.give()))
            .expect("what is given is taken", (s, h) -> h.gave(2, 0, h.result(1, 0)));
    add(
        "a timeout at the wrong step",
        giving.thread(take(Threads.SOON, false)),
        "violated assertion");
    add("a timeout handled with care", giving.thread(take(Threads.SOON, true)), "holds");
    Op<HandOff> giveWhenAwaited =
        Op.of(
            "give",
            h -> {
              while (!h.give()) {
                Thread.onSpinWait();
              }
              return true;
            });
    Scenario<HandOff> patient =
        Scenario.<HandOff>of("hand-off", HandOff::new)
            .thread(giveWhenAwaited)
            .expect("taken", (s, h) -> h.gave(2, 0, true));
    add("a long timeout never fires", patient.thread(take(Threads.NEVER, false)), "holds");
    Scenario<HandOff> queued = giving.interruptibleThread(take(Threads.NEVER, false), race());
    add("an interrupt at the wrong step", queued, "violated assertion");
    add(
        "an interrupt handled with care",
        giving.interruptibleThread(take(Threads.NEVER, true), race()),
        "holds");
    add(
        "an interrupt that may not come excuses no hang",
        giving.interruptibleThread(take(Threads.NEVER, true)),
        "violated hang");
    Op<Counter> sleep = Op.run("sleep", c -> Thread.sleep(Long.MAX_VALUE));
    add(
        "an interrupt ends a sleep",
        counting(0).thread(sleep.catching(InterruptedException.class)).thread(Threads.interrupt(1)),
        "holds");
  }

  private void monitors() {
    Op<Slot> put = Op.run("put", s -> s.turnTo(true));
    Op<Slot> take = Op.run("take", s -> s.turnTo(false));
    for (boolean all : List.of(false, true)) {
      Scenario<Slot> slot =
          Scenario.<Slot>of("slot", () -> new Slot(all)).thread(put, put).thread(take).thread(take);
      add(all ? "notifyAll" : "notify wakes only one", slot, all ? "holds" : "violated hang");
    }
    Op<Counter> forward = Op.run("forward", c -> c.incrementUnder(c.first, c.second));
    Op<Counter> backward = Op.run("backward", c -> c.incrementUnder(c.second, c.first));
    add("one lock order", counting(2).thread(forward).thread(forward), "holds");
    add(
        "two lock orders",
        counting(2).thread(forward).thread(backward),
        "deadlock, each waits for the next: T1 -> T2 -> T1");
  }

  private void startedThreads() {
    Op<Counter> start = Op.run("start", c -> new Thread(c::increment).start());
    add(
        "a started thread sets the stage too",
        counting(2).thread(start, race()).thread(INCREMENT),
        "holds");
    add(
        "a started thread is interleaved",
        counting(2).thread(inNewThread(Counter::increment)).thread(INCREMENT),
        "violated assertion");
    add(
        "a started thread is joined",
        counting(2).thread(inNewThread(Counter::incrementUnderSpinLock)).thread(LOCKED),
        "holds");
    add(
        "a started thread throws",
        counting(1)
            .thread(
                inNewThread(
                    c -> {
                      throw new IllegalStateException("unseen");
                    }))
            .thread(INCREMENT),
        "violated exception: T3, which the scenario started, throws java.lang.IllegalStateException: unseen");
  }

  private void emptyPasses() {
    Op<Counter> idle = Op.run("nothing", c -> {});
    add(
        "nothing is shared",
        counting(0).thread(idle).thread(idle),
        "inconclusive: no shared access");
    add(
        "the rare path is missed",
        counting(2).thread(LOCKED).thread(LOCKED).reaching("Counter.increment"),
        "inconclusive: no interleaving");
    add(
        "the rare path is taken",
        counting(2).thread(LOCKED).thread(LOCKED).reaching("Counter.incrementUnderSpinLock"),
        "holds");
    add(
        "a pause is missed",
        counting(1).thread(INCREMENT.pausedAt("No.where")).thread(idle),
        "inconclusive: increment never calls");
    Op<Counter> moody =
        Op.run(
            "moody",
            c -> {
              int[] number = new int[1];
              UnobservedState.run(() -> number[0] = runs++);
              for (int i = 0; i <= number[0] % 2; i++) {
                c.increment();
              }
            });
    add(
        "runs differ by themselves",
        Scenario.<Counter>of("moody", Counter::new).thread(moody).thread(INCREMENT),
        "inconclusive: the same choices");
    cases.add(
        new Case("no scenario", Interleavings.of(List.<Scenario<Counter>>of()), "inconclusive"));
  }

  private <T> void add(String name, Scenario<T> scenario, String expected) {
    cases.add(Case.of(name, scenario, expected));
  }

  private static Scenario<Counter> counting(int total) {
    return Scenario.<Counter>of("count", Counter::new)
        .expect("all count", (counter, history) -> counter.value == total);
  }

  private static Op<HandOff> take(long nanos, boolean careful) {
    return Op.of("take", handOff -> handOff.take(nanos, careful));
  }

  private static Op<Counter> inNewThread(Consumer<Counter> work) {
    return Op.run(
        "start and join",
        counter -> {
          Thread thread = new Thread(() -> work.accept(counter));
          thread.start();
          thread.join();
        });
  }
}
