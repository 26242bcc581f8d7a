package org.heddle.testbed.verify;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.abort;
import static org.junit.jupiter.api.Assumptions.assumeFalse;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.io.Serializable;
import java.net.URI;
import java.net.URLEncoder;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.heddle.testbed.check.BadInputException;
import org.heddle.testbed.check.Depth;
import org.heddle.testbed.check.Engine;
import org.heddle.testbed.check.MemoryModel;
import org.heddle.testbed.explorer.Explorer;
import org.heddle.testbed.explorer.runtime.ReflectiveCalls;
import org.heddle.testbed.report.ResultText;
import org.heddle.testbed.run.Result;
import org.heddle.testbed.run.Settings;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.function.Executable;

/**
 * Checks a class against the contracts of its interfaces, or against a specification of its own.
 *
 * <pre>{@code
 * @TestFactory
 * Stream<DynamicTest> myQueue() {
 *   return Verify.factory(MyQueue::new).claim(Promise.LOCK_FREE).tests();
 * }
 * }</pre>
 *
 * <p>The checks run in child JVMs, with this one's class path and the user's rights. Factories are
 * serialized to get there. Unusable input gives a {@link BadInputException} that names the cause.
 */
public final class Verify {
  /** The bound on preemptions that is none. */
  public static final int ANY = Explorer.ANY;

  private static final int MOST_THREADS = 8;

  private static final Duration QUICK_LIMIT = Duration.ofSeconds(60);

  /** The part of the limit that is kept for starting and for reporting. */
  private static final Duration MARGIN = Duration.ofSeconds(2);

  private UserClass code;
  private final Target target;
  private final List<String> jvmArguments = new ArrayList<>();
  private int jobs = Settings.defaultJobs();
  private @Nullable Duration timeLimit;
  private Duration spent = Duration.ZERO;
  private boolean isStrict;

  /** Makes a new, empty object. */
  @FunctionalInterface
  public interface Factory extends Serializable {
    Object make() throws Exception;
  }

  /** Makes a new, empty object with a capacity. It throws for a capacity that will not do. */
  @FunctionalInterface
  public interface SizedFactory extends Serializable {
    Object make(int capacity) throws Exception;
  }

  /**
   * Makes the element or key for a positive number. Different numbers give unequal ones, in their
   * order.
   */
  @FunctionalInterface
  public interface ElementFactory extends Serializable {
    Object make(int number);
  }

  /** Releases what an object holds, such as its threads. */
  @FunctionalInterface
  public interface TearDown<S> extends Serializable {
    void apply(S subject) throws Exception;
  }

  private Verify(UserClass code, Instantiator instantiator) {
    this.code = code;
    target = new Target(code.type(), instantiator);
  }

  /** Checks a class by its constructors: one without arguments, and one that takes a capacity. */
  public static Verify of(Class<?> type) {
    return of(UserClass.loaded(type));
  }

  /** Checks a class that is not on this JVM's class path. */
  public static Verify of(UserClass code) {
    return new Verify(code, code.inspect(() -> Instantiator.Constructors.of(code.type())));
  }

  /** Checks what the factory makes. It is called once in this JVM, to learn the class. */
  public static Verify factory(Factory factory) {
    return new Verify(classOf(factory), new Instantiator.Plain(factory));
  }

  /** Checks what the factory makes with small capacities, and with a large one. */
  public static Verify sized(SizedFactory factory) {
    Target probe = new Target("the factory's class", "", new Instantiator.Sized(factory));
    int capacity = Capacities.accepted(probe).get(0);
    return new Verify(classOf(() -> factory.make(capacity)), probe.instantiator);
  }

  /**
   * Checks a class that has no known interface against a sequential specification: a plain class
   * with the same public methods. Name the calls with {@link #call}. Results are compared with
   * {@code equals}, and exceptions by their class. A method of the specification may wait, before
   * it has changed anything, and may allow several results through {@link Spec}.
   */
  public static Verify custom(Factory subject, Factory specification) {
    Verify verify = factory(subject);
    verify.target.specification = new Instantiator.Plain(specification);
    return verify;
  }

  /**
   * Makes this a {@linkplain #custom custom} class. If the specification's constructor takes a
   * capacity, it is given the class's.
   */
  public Verify specification(Class<?> type) {
    return specification(UserClass.loaded(type));
  }

  /** The same, for a specification that is not on this JVM's class path. */
  public Verify specification(UserClass specification) {
    target.specification =
        specification.inspect(() -> Instantiator.Constructors.of(specification.type()));
    code = code.with(specification);
    return this;
  }

  /**
   * Adds a call to a custom class's scenarios. Each argument has its parameter's type: 1L for a
   * long.
   */
  public Verify call(String method, Object... arguments) {
    if (target.specification == null) {
      throw new BadInputException("call() is only for a class with a specification of its own");
    }
    target.calls.add(new NamedCall(method, List.of(arguments)));
    return this;
  }

  /** Adds such calls as they are written: {@code "push(1)"}. */
  public Verify calls(String... calls) {
    Stream.of(calls).map(NamedCall::parse).forEach(target.calls::add);
    return this;
  }

  /** Starts every generated scenario after these calls, such as {@code "offer(1); offer(2)"}. */
  public Verify before(String calls) {
    target.before.addAll(NamedCall.split(calls, ';'));
    return this;
  }

  /**
   * Searches only this scenario, such as {@code "offer(2); poll() | poll()"}. A bar parts its
   * threads.
   */
  public Verify scenario(String threads) {
    target.scenario =
        NamedCall.split(threads, '|').stream()
            .map(calls -> NamedCall.split(calls, ';'))
            .filter(calls -> !calls.isEmpty())
            .toList();
    if (target.scenario.size() < 2) {
      throw new BadInputException(
          "a scenario needs two threads, with a bar between them: 'offer(1) | poll()'");
    }
    return this;
  }

  /** Races no more threads than this, and generates scenarios with so many. */
  public Verify threads(int count) {
    if (count > MOST_THREADS) {
      throw new BadInputException("the number of threads must be at most " + MOST_THREADS);
    }
    target.threads = atLeast(2, count, "the number of threads");
    return this;
  }

  /** The same for the calls of each thread. */
  public Verify callsPerThread(int count) {
    target.callsPerThread = atLeast(1, count, "the number of calls");
    return this;
  }

  /**
   * Searches each scenario of the stated size up to this bound, which may be {@link #ANY}, and none
   * beyond it.
   */
  public Verify preemptions(int bound) {
    target.preemptions = atLeast(0, bound, "the bound on preemptions");
    return this;
  }

  /**
   * Makes it inconclusive if a claim is not checked, or if threads never race on some line with a
   * shared access.
   */
  public Verify strict() {
    isStrict = true;
    return this;
  }

  /**
   * Declares that the methods with these names are all called by one thread, as a deque's owner
   * calls push and pop.
   */
  public Verify oneThread(String... methods) {
    target.oneThread.add(new TreeSet<>(List.of(methods)));
    return this;
  }

  /**
   * Declares that beside other calls, poll and peek may find nothing in a queue that is not empty.
   * For a navigable map or set, declares that a poll may miss a key that is inserted beside it.
   */
  public Verify pollMayMiss() {
    target.pollMayMiss = true;
    return this;
  }

  /** Declares that beside other calls, offer may find no room in a queue that is not full. */
  public Verify offerMayMiss() {
    target.offerMayMiss = true;
    return this;
  }

  /** Ends each run with this. If it throws or never returns, the claim is violated. */
  @SuppressWarnings("unchecked") // The user has named the class.
  public <S> Verify tearDown(TearDown<S> action) {
    target.tearDown = (TearDown<Object>) action;
    target.tearDownMethod = "";
    return this;
  }

  /** The same, with the public method of this name. */
  public Verify tearDown(String method) {
    target.tearDown = subject -> ReflectiveCalls.call(method).body().apply(subject);
    target.tearDownMethod = method;
    return this;
  }

  /** Uses these contracts in place of the inferred ones. The class need only have their methods. */
  public Verify as(Contract... contracts) {
    target.contracts.addAll(List.of(contracts));
    return this;
  }

  /** Also checks what the class promises beyond its interface. */
  public Verify claim(Promise... promises) {
    target.promises.addAll(List.of(promises));
    return this;
  }

  /** Leaves out the methods with these names. */
  public Verify without(String... methods) {
    target.without.addAll(List.of(methods));
    return this;
  }

  /**
   * Races the methods with these names too, such as {@code size}, which are else checked at rest.
   */
  public Verify atomic(String... methods) {
    target.alsoAtomic.addAll(List.of(methods));
    return this;
  }

  /** Declares that only one thread inserts into the queue. */
  public Verify singleProducer() {
    target.singleProducer = true;
    return this;
  }

  /** Declares that only one thread removes from the queue, or looks at its elements. */
  public Verify singleConsumer() {
    target.singleConsumer = true;
    return this;
  }

  /**
   * Declares a queue's order. Unless it is seen to give the least first, it is taken to be FIFO.
   */
  public Verify order(Order order) {
    target.order = order;
    return this;
  }

  /** Makes the class with this capacity only. */
  public Verify capacity(int capacity) {
    target.capacity = atLeast(0, capacity, "the capacity");
    return this;
  }

  /** Gives the elements or keys, where their type cannot be told from the class or made here. */
  public Verify elements(ElementFactory elements) {
    target.keys = elements;
    return this;
  }

  public Verify depth(Depth depth) {
    target.depth = depth;
    return this;
  }

  /** Sets the memory model. It is Java's unless set. */
  public Verify memory(MemoryModel model) {
    target.memory = model;
    return this;
  }

  /**
   * Sets the limit for all claims together. Unless set, it is 60 s, 120 s for a navigable map or
   * set, or an hour when deep.
   */
  public Verify timeLimit(Duration limit) {
    timeLimit =
        Duration.ofSeconds(
            atLeast(1, (int) Math.min(Integer.MAX_VALUE, limit.toSeconds()), "the time limit"));
    return this;
  }

  /** Counts time that has gone into starting and compiling against the limit. */
  public Verify alreadySpent(Duration timeSpent) {
    spent = timeSpent;
    return this;
  }

  /** Sets how many child JVMs run at once. It has no effect on what is searched. */
  public Verify jobs(int count) {
    jobs = atLeast(1, count, "the number of jobs");
    return this;
  }

  /** Adds options for the child JVMs. */
  public Verify jvmArguments(String... arguments) {
    jvmArguments.addAll(List.of(arguments));
    return this;
  }

  /**
   * A test for each claim. One that suits none of the class's operations is aborted, with the
   * reason.
   */
  public Stream<DynamicTest> tests() {
    Verification verification = run();
    Stream<DynamicTest> claims =
        verification.results().stream()
            .map(
                result ->
                    named(
                        result.entry().name(),
                        () -> {
                          assumeFalse(
                              result.outcome() == Result.Outcome.NOT_SHOWN_HERE, result.remark());
                          assertTrue(result.passes(), () -> "\n" + ResultText.brief(result));
                          System.out.print(ResultText.brief(result));
                        }));
    Stream<DynamicTest> skipped =
        verification.notChecked().entrySet().stream()
            .map(
                operation ->
                    named("not checked: " + operation.getKey(), () -> abort(operation.getValue())));
    return Stream.concat(claims, skipped);
  }

  /** Surefire reports a test whose source is a method by its number, and any other by its name. */
  private static DynamicTest named(String name, Executable test) {
    return dynamicTest(name, URI.create("heddle:" + URLEncoder.encode(name, UTF_8)), test);
  }

  /** Starts writing out one scenario of the claim, which is named without its class. */
  public Replay replay(String claim) {
    return new Replay(this, claim);
  }

  /** Checks every claim. */
  public Verification run() {
    return run("", null);
  }

  Verification run(String claim, @Nullable NamedScenario script) {
    target.scriptedClaim = claim;
    target.script = script;
    code.inspect(
        () -> {
          new ClassInspector(target, code.type()).complete();
          return target;
        });
    Duration limit =
        Objects.requireNonNullElse(
            timeLimit,
            target.depth == Depth.QUICK
                ? QUICK_LIMIT.multipliedBy(target.isNavigable() ? 2 : 1)
                : Settings.defaultTimeLimit(target.depth));
    Duration left = Duration.ofSeconds(Math.max(1, limit.minus(spent).minus(MARGIN).toSeconds()));
    return new Verifier(
            target,
            code,
            new Settings(
                target.depth,
                target.memory,
                Set.of(Engine.EXPLORER),
                null,
                jobs,
                left,
                jvmArguments,
                List.of()),
            isStrict)
        .run();
  }

  private static UserClass classOf(Factory factory) {
    try {
      return UserClass.loaded(factory.make().getClass());
    } catch (Exception e) {
      throw new BadInputException("the factory makes nothing: " + e, e);
    }
  }

  private static int atLeast(int least, int number, String what) {
    if (number < least) {
      throw new BadInputException(what + " must be at least " + least);
    }
    return number;
  }
}
