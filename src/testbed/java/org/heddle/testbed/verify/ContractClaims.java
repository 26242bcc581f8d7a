package org.heddle.testbed.verify;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.heddle.testbed.catalogue.Claims;
import org.heddle.testbed.catalogue.Declarations;
import org.heddle.testbed.check.BadInputException;
import org.heddle.testbed.check.Check;
import org.heddle.testbed.check.CodeCheck;
import org.heddle.testbed.check.Depth;
import org.heddle.testbed.check.Engine;
import org.heddle.testbed.check.Evidence;
import org.heddle.testbed.check.Verdict;
import org.heddle.testbed.contract.DataType;
import org.heddle.testbed.explorer.runtime.TrustedCode;
import org.heddle.testbed.run.CodeChild;
import org.heddle.testbed.workload.Operation;

/**
 * The claims that its contracts make of a class, in the order in which they are shown. Listing them
 * runs nothing.
 */
public final class ContractClaims implements Claims {
  static final String SEQUENTIAL = "sequential";
  static final String LINEARIZABLE = "linearizable";
  static final String AS_IT_GROWS = "linearizable-as-it-grows";
  static final String AT_REST = "consistent-at-rest";
  static final String WEAKLY_CONSISTENT = "weakly-consistent";

  /** These include linearizability. Where that fails, their failures would only repeat it. */
  static final Set<String> ECHOES = Set.of(AS_IT_GROWS, AT_REST, WEAKLY_CONSISTENT);

  static final String ECHO = "it includes " + LINEARIZABLE + ", which is violated";

  /**
   * Heddle's own classes also have aimed scenarios, and get this much of a user's effort beside
   * those.
   */
  private static final double SHARE_BESIDE_AIMED = 0.25;

  private static final Map<Class<?>, ContractClaims> OWN = new HashMap<>();

  final Subject subject;
  private final List<ContractCheck> checks = new ArrayList<>();
  private String suffix = "";

  /** Those of the target that this child JVM has been sent. */
  public ContractClaims() throws IOException, ClassNotFoundException {
    this(Target.decode(CodeChild.input()));
  }

  private ContractClaims(Target target) throws ClassNotFoundException {
    this(
        target,
        target.className.contains("/")
            ? Object.class
            : Class.forName(target.className, false, ContractClaims.class.getClassLoader()));
    TrustedCode.withhold(target.className);
  }

  ContractClaims(Target target, Class<?> type) {
    subject = new Subject(target, type);
    List<CollectionClaims<?>> collections = new ArrayList<>();
    for (DataType<?> dataType : dataTypes()) {
      begin(dataType.name().replace("navigable-", ""));
      collections.add(new CollectionClaims<>(subject, dataType));
      collections.get(collections.size() - 1).declareIn(this);
    }
    suffix = "";
    if (target.has(Contract.BLOCKING_QUEUE)) {
      WaitingClaims.declareIn(this, collections.get(0));
    }
    if (target.has(Contract.READ_WRITE_LOCK) || target.has(Contract.LOCK)) {
      begin("lock");
      new LockClaims(subject).declareIn(this);
      suffix = "";
    }
    if (target.has(Contract.PLAIN_EXECUTOR)) {
      new ExecutorClaims(subject).declareIn(this);
    }
    if (!target.scenario.isEmpty()) {
      checks.removeIf(
          check ->
              !Set.of(
                      LINEARIZABLE,
                      Promise.LOCK_FREE.toString(),
                      Promise.OBSTRUCTION_FREE.toString())
                  .contains(check.name()));
    }
    if (target.promises.contains(Promise.RACE_FREE)) {
      RaceFreedom.declareIn(this, List.copyOf(checks));
    }
  }

  /**
   * What any class gets from {@code verify}, as checks for the claim that one of Heddle's is
   * linearizable.
   */
  public static List<Check> linearizable(Class<?> type) {
    return Stream.of(SEQUENTIAL, LINEARIZABLE, AS_IT_GROWS, AT_REST)
        .<Check>map(name -> new LibraryCheck(type, name))
        .toList();
  }

  /** The same, for the claim about its traversals. */
  public static List<Check> weaklyConsistent(Class<?> type) {
    return List.of(new LibraryCheck(type, WEAKLY_CONSISTENT));
  }

  /** The same, for the claim that a navigable class's navigation is linearizable, in views too. */
  public static List<Check> navigationLinearizable(Class<?> type) {
    return List.of(
        new LibraryCheck(type, NavigationClaims.NAVIGATION),
        new LibraryCheck(type, NavigationClaims.VIEWS));
  }

  /** The same, for the claim that its polls are linearizable. */
  public static List<Check> pollsLinearizable(Class<?> type) {
    return List.of(new LibraryCheck(type, NavigationClaims.POLLS_LINEARIZABLE));
  }

  /** The same, for polls that may miss a key which is inserted beside them. */
  public static List<Check> pollsTakeOnce(Class<?> type) {
    return List.of(new LibraryCheck(type, NavigationClaims.POLLS_ONCE));
  }

  /** The same, for the order of its traversals beside changes. */
  public static List<Check> iteratesInOrder(Class<?> type) {
    return List.of(new LibraryCheck(type, NavigationClaims.IN_ORDER));
  }

  @Override
  public void declare(Declarations declarations) {
    checks().forEach(check -> declarations.add(check.claim()));
  }

  /** All of them, or the one that has been named. */
  List<ContractCheck> checks() {
    return subject.target.scriptedClaim.isEmpty()
        ? checks
        : List.of(named(subject.target.scriptedClaim));
  }

  void add(String name, String statement, int seconds, Supplier<Verdict> check) {
    checks.add(new ContractCheck(subject, name + suffix, statement, seconds, check));
  }

  private ContractCheck named(String name) {
    return checks.stream()
        .filter(check -> check.name().equals(name))
        .findFirst()
        .orElseThrow(
            () ->
                new BadInputException(
                    subject.target.className
                        + " has no claim "
                        + name
                        + ", only "
                        + checks.stream().map(ContractCheck::name).toList()));
  }

  /** A class with two contracts has some claims twice, and the later ones say which they are. */
  private void begin(String contract) {
    suffix = checks.isEmpty() ? "" : "-as-" + contract;
  }

  private List<DataType<?>> dataTypes() {
    Target target = subject.target;
    List<DataType<?>> all = new ArrayList<>();
    if (target.specification != null) {
      all.add(custom(target.specification));
    }
    if (target.has(Contract.DEQUE)) {
      all.add(DataType.deque(target.has(Contract.BLOCKING_QUEUE)));
    } else if (target.has(Contract.QUEUE)) {
      all.add(DataType.queue(target.contracts.iterator().next().type, target.order != Order.NONE));
    }
    if (target.has(Contract.MAP)) {
      all.add(target.has(Contract.NAVIGABLE_MAP) ? DataType.navigableMap() : DataType.map());
    }
    if (target.has(Contract.SET)) {
      all.add(target.has(Contract.NAVIGABLE_SET) ? DataType.navigableSet() : DataType.set());
    }
    if (target.has(Contract.LIST)) {
      all.add(DataType.list());
    }
    return all;
  }

  /** Nothing is known of a custom class's calls, so each is tried in every part. */
  private DataType<Object> custom(Instantiator specification) {
    List<Operation<? super Object>> operations = new ArrayList<>();
    for (NamedCall call : subject.target.calls) {
      Operation<Object> operation = call.operation(subject);
      operations.addAll(List.of(operation, operation.as(Operation.Kind.ENDING)));
    }
    return new DataType<>(
        "custom",
        Object.class,
        DataType.Shape.CUSTOM,
        operations,
        (capacity, bound, rules, keyOrder) -> {
          try {
            return specification.make(
                specification.takesCapacity() ? capacity : Instantiator.NO_CAPACITY);
          } catch (Exception e) {
            throw new BadInputException("the specification cannot be made: " + e, e);
          }
        });
  }

  /** One of those checks. The class is looked at only when the first of them runs. */
  private record LibraryCheck(Class<?> type, String label) implements CodeCheck {
    @Override
    public Engine engine() {
      return Engine.EXPLORER;
    }

    @Override
    public Verdict run(Depth depth) {
      Verdict verdict = OWN.computeIfAbsent(type, LibraryCheck::claimsOf).named(label).run(depth);
      Evidence evidence = verdict.evidence();
      return verdict.with(
          new Evidence(
              evidence.scenario(), evidence.steps(), evidence.samples(), evidence.notes()));
    }

    private static ContractClaims claimsOf(Class<?> type) {
      Target target = new Target(type, Instantiator.Constructors.of(type));
      new ClassInspector(target, type).complete();
      target.pollMayMiss = false; // Heddle's own polls are linearizable.
      ContractClaims claims = new ContractClaims(target, type);
      claims.subject.share = SHARE_BESIDE_AIMED;
      return claims;
    }
  }
}
