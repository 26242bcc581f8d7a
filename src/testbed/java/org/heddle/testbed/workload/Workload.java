package org.heddle.testbed.workload;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.heddle.testbed.scenario.Op;
import org.heddle.testbed.scenario.Scenario;

/**
 * The stuff that scenarios are made from: a class, its ops, the states to start from and a way to
 * look at the state that results. Workloads are immutable.
 *
 * @param ops what the threads choose from. None may block.
 * @param starts each is the ops that prepare one starting state
 * @param observers the ops that end every scenario
 * @param aimed scenarios written out, which are searched first
 * @param randomScenarios how many scenarios of two ops on each of two threads are drawn
 */
public record Workload<T>(
    Supplier<? extends T> subject,
    List<Op<? super T>> ops,
    List<List<Op<? super T>>> starts,
    List<Op<? super T>> observers,
    List<Scenario<T>> aimed,
    int randomScenarios,
    int preemptions) {

  /** The bound of a check that names none. */
  public static final int DEFAULT_PREEMPTIONS = 2;

  private static final int DEFAULT_RANDOM_SCENARIOS = 20;
  private static final int SEQUENCES_PER_START = 40;
  private static final int SEQUENCE_LENGTH = 12;

  /** A workload with no ops yet. Until it is given a start, it starts from a new object. */
  public static <T> Workload<T> of(Supplier<? extends T> subject) {
    return new Workload<>(
        subject,
        List.of(),
        List.of(),
        List.of(),
        List.of(),
        DEFAULT_RANDOM_SCENARIOS,
        DEFAULT_PREEMPTIONS);
  }

  /** Sets the ops. Each is raced against each, itself included, from every start. */
  @SafeVarargs
  public final Workload<T> ops(Op<? super T>... choice) {
    return ops(List.of(choice));
  }

  /** Sets the ops. */
  public Workload<T> ops(List<? extends Op<? super T>> choice) {
    return new Workload<>(
        subject, List.copyOf(choice), starts, observers, aimed, randomScenarios, preemptions);
  }

  /** Adds a starting state: a new object after these ops, of which there may be none. */
  @SafeVarargs
  public final Workload<T> from(Op<? super T>... preparation) {
    return from(List.of(preparation));
  }

  /** Adds a starting state. */
  public Workload<T> from(List<? extends Op<? super T>> preparation) {
    List<List<Op<? super T>>> more = new ArrayList<>(starts);
    more.add(List.copyOf(preparation));
    return new Workload<>(
        subject, ops, List.copyOf(more), observers, aimed, randomScenarios, preemptions);
  }

  /** Sets the ops that end every scenario. They should show all of the state. */
  @SafeVarargs
  public final Workload<T> observedBy(Op<? super T>... last) {
    return new Workload<>(subject, ops, starts, List.of(last), aimed, randomScenarios, preemptions);
  }

  /** Adds scenarios that are written out. Their ops may block, if the specification says when. */
  @SafeVarargs
  public final Workload<T> aimedAt(Scenario<T>... scenarios) {
    List<Scenario<T>> more = new ArrayList<>(aimed);
    more.addAll(List.of(scenarios));
    return new Workload<>(
        subject, ops, starts, observers, List.copyOf(more), randomScenarios, preemptions);
  }

  /** Sets how many random scenarios a quick check draws. */
  public Workload<T> randomScenarios(int count) {
    return new Workload<>(subject, ops, starts, observers, aimed, count, preemptions);
  }

  /** Sets the bound on preemptions. */
  public Workload<T> preemptions(int bound) {
    return new Workload<>(subject, ops, starts, observers, aimed, randomScenarios, bound);
  }

  /** The scenarios of a quick check: the aimed ones, every pair of ops, then random ones. */
  public List<Scenario<T>> quickScenarios(Random random) {
    List<Scenario<T>> scenarios = new ArrayList<>();
    aimed.forEach(scenario -> scenarios.add(scenario.after(observers)));
    scenarios.addAll(pairs());
    for (int i = 0; i < randomScenarios && !ops.isEmpty(); i++) {
      scenarios.add(randomScenario(random, 2, 2));
    }
    return scenarios;
  }

  /** Each op against each, from every start. */
  public List<Scenario<T>> pairs() {
    return generator()
        .every(1, 1)
        .map(template -> template.scenario("one call against another", typed(observers)))
        .toList();
  }

  /** A scenario whose threads make so many calls. */
  public Scenario<T> randomScenario(Random random, int... lengths) {
    return generator().random(random, lengths).scenario("random calls", typed(observers));
  }

  /** Sequences for one thread, each ending with the observers. */
  public List<List<Op<? super T>>> sequences(Random random) {
    int count = ops.isEmpty() ? 0 : SEQUENCES_PER_START * Math.max(1, starts.size());
    return Stream.concat(
            generator().every(1),
            Stream.generate(() -> generator().random(random, SEQUENCE_LENGTH)).limit(count))
        .map(template -> template.alone("", typed(observers)).actors().get(0).ops())
        .toList();
  }

  private ScenarioGenerator<T> generator() {
    List<List<Op<? super T>>> preparations = starts.isEmpty() ? List.of(List.of()) : starts;
    return new ScenarioGenerator<>(
        preparations.stream().map(before -> InitialState.<T>of(subject, before)).toList(),
        typed(ops));
  }

  private List<Operation<? super T>> typed(List<Op<? super T>> plain) {
    return plain.stream()
        .<Operation<? super T>>map(op -> Operation.of(Operation.Kind.OTHER_WRITE, op))
        .toList();
  }
}
