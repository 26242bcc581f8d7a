package org.heddle.collection;

import static org.heddle.collection.SkipListScenarios.scenario;
import static org.heddle.testbed.contract.MapOps.CLEAR;
import static org.heddle.testbed.contract.MapOps.SIZE;
import static org.heddle.testbed.contract.MapOps.countedComputeIfAbsent;
import static org.heddle.testbed.contract.MapOps.get;
import static org.heddle.testbed.contract.MapOps.put;
import static org.heddle.testbed.contract.MapOps.remove;

import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.heddle.testbed.catalogue.Claims;
import org.heddle.testbed.catalogue.Declarations;
import org.heddle.testbed.check.Check;
import org.heddle.testbed.check.Failure;
import org.heddle.testbed.contract.MapContract;
import org.heddle.testbed.lincheck.LincheckSpec;
import org.heddle.testbed.scenario.Op;
import org.heddle.testbed.scenario.Scenario;
import org.heddle.testbed.tlc.ModelCheck;

/** What {@link ConcurrentSkipListMap} guarantees, and what it does not. */
public final class ConcurrentSkipListMapClaims implements Claims {
  private static final LincheckSpec SPEC = LincheckSpec.of(ConcurrentSkipListMap.class);
  private static final String MODEL = "SkipList";

  private final MapContract contract = new MapContract(() -> SkipListScenarios.newMap());

  @Override
  public void declare(Declarations declarations) {
    Declarations.Subject map = declarations.about(ConcurrentSkipListMap.class);
    declareLinearizability(map);
    declareTraversals(map);
    declareUpkeep(map);
    declareNonClaims(map);
  }

  private void declareLinearizability(Declarations.Subject map) {
    map.claim(
            "linearizable",
            "get, containsKey, put, putIfAbsent, remove, replace, merge and the compute family each take effect at one instant.",
            contract.linearizable(),
            new ModelCheck(MODEL, "Safety"),
            SPEC.modelChecking(),
            SPEC.stress())
        .claim(
            "linearizable-through-the-index",
            "Calls on one key take effect at one instant while the towers that they search through are raised and taken down.",
            SkipListOrderScenarios.throughTheIndex())
        .claim(
            "navigation-linearizable",
            "isEmpty and the first, last, lower, floor, ceiling and higher key are those of one instant, in views too.",
            SkipListOrderScenarios.navigationByKey())
        .claim(
            "navigation-entries-linearizable",
            "An entry that navigation returns had that place and that value at one and the same instant.",
            SkipListOrderScenarios.navigationByEntry(),
            SkipListOrderScenarios.valueAndLinkBothChangeBack())
        .claim(
            "polls-linearizable",
            "pollFirstEntry and pollLastEntry remove an entry at an instant when it is the first or the last, whoever helps.",
            SkipListOrderScenarios.polls())
        .claim(
            "lock-free",
            "A stalled thread holds up no other, even in a removal or a poll, and of the threads that run, some operation always finishes.",
            SkipListOrderScenarios.lockFree(),
            new ModelCheck(MODEL, "Progress"),
            SPEC.obstructionFreedom())
        .claim(
            "safe-publication",
            "What was written before a put is visible to whoever gets its value.",
            contract.publishesWholeValues(),
            contract.publishesOnRealThreads());
  }

  private void declareTraversals(Declarations.Subject map) {
    map.claim(
            "iterators-weakly-consistent",
            "An iterator or spliterator returns each key that stays, and each key is beyond the one before, in either direction.",
            SkipListTraversalScenarios.weaklyConsistentAndInOrder(),
            SkipListTraversalScenarios.bulkCallsPassOtherChanges(),
            contract.iteratesWeaklyConsistently())
        .claim(
            "spliterators-split",
            "The spliterators of a large map and of its views split into parts of similar size.",
            SkipListTraversalScenarios.splitsEvenly())
        .claim(
            "remove-if-spares-changed-values",
            "removeIf on the values or the entries does not remove an entry whose value changed after it was tested.",
            contract.removalSparesChangedValues())
        .claim(
            "clone-is-independent",
            "A clone has a size and entries of its own, even if the original changes while it is made.",
            SkipListTraversalScenarios.cloneHasItsOwnSize());
  }

  private void declareUpkeep(Declarations.Subject map) {
    map.claim(
            "size-exact-at-rest",
            "Once all updates have returned, size agrees with the keys that the map holds.",
            contract.sizeIsExactAtRest(),
            SkipListTraversalScenarios.sizeIsExactAfterPolls())
        .claim(
            "no-retention",
            "Once its calls have returned, no level of the map keeps a removed key or value alive, and an abandoned iterator keeps no growing chain alive.",
            SkipListUpkeepScenarios.racingRemovalsLeaveNothing(),
            SkipListUpkeepScenarios.everyRemovalReleases(),
            SkipListUpkeepScenarios.oldIteratorRetainsLittle())
        .claim(
            "throwing-callback-loses-nothing",
            "When a comparator or a function throws, the call either changes nothing or returns its result, and the map stays usable.",
            SkipListUpkeepScenarios.throwingComparatorLosesNothing(),
            SkipListUpkeepScenarios.throwingFunctionChangesNothing());
  }

  private void declareNonClaims(Declarations.Subject map) {
    Map<Object, Object> both = new TreeMap<>(Map.of(1, 1, 2, 1));
    map.nonClaim(
            "size-linearizable",
            "size() returns a number of entries that the map held at some instant of the call.",
            Failure.NOT_LINEARIZABLE,
            atomic(
                scenario("a key is found before it is counted")
                    .thread(put(1, 1))
                    .thread(get(1), SIZE)))
        .nonClaim(
            "function-runs-at-most-once",
            "Of the calls of computeIfAbsent that race for an absent key, only one runs its function.",
            Failure.NOT_LINEARIZABLE,
            atomic(
                scenario("both find the key absent")
                    .thread(countedComputeIfAbsent(1, 2))
                    .thread(countedComputeIfAbsent(1, 3))))
        .nonClaim(
            "contains-value-linearizable",
            "containsValue finds a value that is in the map all through the call.",
            Failure.NOT_LINEARIZABLE,
            atomic(
                scenario("a value moves behind the search", 9)
                    .before(put(5, 2))
                    .thread(Op.of("containsValue(1)", all -> all.containsValue(1)))
                    .thread(put(1, 1), remove(9))))
        .nonClaim(
            "clear-atomic",
            "clear removes all entries at one instant.",
            Failure.NOT_LINEARIZABLE,
            atomic(
                scenario("a reader sees half a clear", 1, 2).thread(CLEAR).thread(get(1), get(2))))
        .nonClaim(
            "put-all-atomic",
            "putAll adds all its entries at one instant.",
            Failure.NOT_LINEARIZABLE,
            atomic(
                scenario("a reader sees half a putAll")
                    .thread(Op.run("putAll(" + both + ")", all -> all.putAll(both)))
                    .thread(get(1), get(2))));
  }

  private static Check atomic(Scenario<NavigableMap<Object, Object>> scenario) {
    return SkipListScenarios.linearizable(SkipListScenarios.workload().aimedAt(scenario));
  }
}
