package org.heddle.collection;

import static org.heddle.testbed.contract.MapOps.CLEAR;
import static org.heddle.testbed.contract.MapOps.SIZE;
import static org.heddle.testbed.contract.MapOps.get;
import static org.heddle.testbed.contract.MapOps.put;
import static org.heddle.testbed.contract.MapOps.remove;

import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import org.heddle.stress.MapStress;
import org.heddle.testbed.catalogue.Claims;
import org.heddle.testbed.catalogue.Declarations;
import org.heddle.testbed.check.Check;
import org.heddle.testbed.check.Failure;
import org.heddle.testbed.conformance.Conformance;
import org.heddle.testbed.contract.MapContract;
import org.heddle.testbed.contract.SetContract;
import org.heddle.testbed.explorer.Linearizability;
import org.heddle.testbed.lincheck.LincheckSpec;
import org.heddle.testbed.scenario.Op;
import org.heddle.testbed.scenario.Scenario;
import org.heddle.testbed.stress.StressCheck;
import org.heddle.testbed.tlc.ModelCheck;
import org.heddle.testbed.verify.ContractClaims;
import org.heddle.testbed.workload.Workload;

/** What {@link ConcurrentHashMap} guarantees, and what it does not. */
public final class ConcurrentHashMapClaims implements Claims {
  private static final LincheckSpec SPEC = LincheckSpec.of(ConcurrentHashMap.class);
  private static final LincheckSpec TREE_SPEC = LincheckSpec.of(ConcurrentHashMap.class, "Tree");
  private static final LincheckSpec KEY_SET_SPEC =
      LincheckSpec.of(ConcurrentHashMap.class, "KeySet");
  private static final String RESIZE_MODEL = "SharedResize";
  private static final String TREE_MODEL = "TreeBin";

  private final MapContract contract = new MapContract(() -> new ConcurrentHashMap<>());

  @Override
  public void declare(Declarations declarations) {
    Declarations.Subject map =
        declarations
            .about(ConcurrentHashMap.class)
            .onOneThread(MapShapeScenarios.everyShapeOnOneThread());
    declareLinearizability(map);
    declareResizing(map);
    declareFunctions(map);
    declareViews(map);
    declareNonClaims(map);
  }

  private void declareLinearizability(Declarations.Subject map) {
    map.claim(
            "linearizable",
            "get, containsKey, put, putIfAbsent, remove, replace, merge and the compute family each take effect at one instant, in an empty map and in a list bin.",
            contract.linearizable(),
            contract.oneWinnerOnRealThreads(),
            SPEC.modelChecking(),
            SPEC.stress())
        .alsoBy(ContractClaims.linearizable(ConcurrentHashMap.class))
        .claim(
            "linearizable-during-table-creation",
            "Calls on one key take effect at one instant while threads race to create the first table.",
            MapShapeScenarios.duringTableCreation())
        .claim(
            "linearizable-during-resize",
            "Calls on one key take effect at one instant during a resize, whether they help it or read through it.",
            MapShapeScenarios.duringResize())
        .claim(
            "linearizable-across-resizes",
            "A call on one key takes effect at one instant even if the table doubles twice before it returns.",
            MapShapeScenarios.acrossTwoResizes())
        .claim(
            "linearizable-while-bin-becomes-tree",
            "Calls on one key take effect at one instant while their bin changes from a list to a tree.",
            MapShapeScenarios.whileBinBecomesTree())
        .claim(
            "linearizable-in-tree",
            "Calls on one key take effect at one instant in a tree bin, while it rotates and while it becomes a list again.",
            MapShapeScenarios.insideTree(),
            new ModelCheck(TREE_MODEL, "Safety"),
            TREE_SPEC.modelChecking(),
            TREE_SPEC.stress())
        .claim(
            "linearizable-while-tree-splits",
            "Calls on one key take effect at one instant while a resize splits their tree bin.",
            MapShapeScenarios.whileTreeSplits());
  }

  private void declareResizing(Declarations.Subject map) {
    Conformance tied = SharedResizeScenarios.conformance();
    map.claim(
            "resize-keeps-every-key",
            "A resize loses no key and brings none back, whatever is inserted or removed beside it and whoever helps.",
            MapResizeScenarios.keepsEveryKey(),
            contract.keepsEveryKeyAsItGrows(),
            StressCheck.of(MapStress.Growth.class, TinyMapScenarios.TWO_BINS.factory()),
            new ModelCheck(RESIZE_MODEL, "Safety"))
        .claim(
            "resize-finishes",
            "A resize is finished by the time its writers have returned, and a helper that comes too late leaves it alone.",
            MapResizeScenarios.finishes(),
            new ModelCheck(RESIZE_MODEL, "Progress"))
        .claim(Conformance.CLAIM, tied.statement(), tied)
        .claim(
            "get-never-blocks",
            "get, containsKey and iteration finish wherever a writer has stopped: in a list, a tree, a mapping function or a resize.",
            MapResizeScenarios.readsNeverBlock(),
            contract.readsNeverBlock(),
            new ModelCheck(TREE_MODEL, "Progress"),
            SPEC.obstructionFreedom(),
            TREE_SPEC.obstructionFreedom())
        .claim(
            "size-exact-at-rest",
            "Once all updates have returned, size and isEmpty agree with the keys that the map holds.",
            contract.sizeIsExactAtRest());
  }

  private void declareFunctions(Declarations.Subject map) {
    map.claim(
            "function-runs-at-most-once",
            "Of the calls of computeIfAbsent that race for an absent key, one runs its function, once. compute runs its function once.",
            contract.runsFunctionsAtMostOnce(),
            MapFunctionScenarios.runOnceInEveryShape())
        .claim(
            "throwing-function-changes-nothing",
            "A function that throws in compute or computeIfAbsent leaves the mapping as it was, and the bin usable.",
            MapFunctionScenarios.throwingLeavesTheBinUsable(),
            MapFunctionScenarios.throwingFreesWaitingWriters())
        .claim(
            "recursive-update-throws",
            "A function that updates the bin it is computing in gets IllegalStateException, and the map stays as it was.",
            MapFunctionScenarios.recursiveUpdateThrows());
  }

  private void declareViews(Declarations.Subject map) {
    SetContract keySet = new SetContract(() -> ConcurrentHashMap.newKeySet());
    map.claim(
            "safe-publication",
            "A value is in its node before others can reach the node, and what was written before the put is visible to whoever gets it.",
            contract.publishesWholeValues(),
            contract.publishesOnRealThreads())
        .claim(
            "iterators-weakly-consistent",
            "An iterator or spliterator returns each key that stays exactly once, and no key twice, even across resizes.",
            MapShapeScenarios.iteratesPastReturningKey(),
            MapResizeScenarios.iteratesAcrossResizes(),
            contract.iteratesWeaklyConsistently(),
            keySet.iteratesWeaklyConsistently())
        .alsoBy(ContractClaims.weaklyConsistent(ConcurrentHashMap.class))
        .claim(
            "remove-if-spares-changed-values",
            "removeIf on the values or the entries does not remove an entry whose value changed after it was tested.",
            contract.removalSparesChangedValues())
        .claim(
            "key-set-linearizable",
            "add, remove and contains on a set from newKeySet each take effect at one instant.",
            keySet.linearizable(),
            KEY_SET_SPEC.modelChecking(),
            KEY_SET_SPEC.stress());
  }

  private void declareNonClaims(Declarations.Subject map) {
    Op<Map<Object, Object>> containsValue = Op.of("containsValue(1)", all -> all.containsValue(1));
    Map<Object, Object> both = new TreeMap<>(Map.of(1, 1, 2, 1));
    Op<Map<Object, Object>> putAll = Op.run("putAll(" + both + ")", all -> all.putAll(both));
    map.nonClaim(
            "size-linearizable",
            "size() returns a number of entries that the map held at some instant of the call.",
            Failure.NOT_LINEARIZABLE,
            atomic(
                contract
                    .scenario("a key is found before it is counted")
                    .thread(put(1, 1))
                    .thread(get(1), SIZE)))
        .nonClaim(
            "contains-value-linearizable",
            "containsValue finds a value that is in the map all through the call.",
            Failure.NOT_LINEARIZABLE,
            atomic(
                contract
                    .scenario("a value moves behind the search", 9)
                    .thread(containsValue)
                    .thread(put(1, 1), remove(9))))
        .nonClaim(
            "clear-atomic",
            "clear removes all entries at one instant.",
            Failure.NOT_LINEARIZABLE,
            atomic(
                contract
                    .scenario("a reader sees half a clear", 1, 2)
                    .thread(CLEAR)
                    .thread(get(1), get(2))))
        .nonClaim(
            "put-all-atomic",
            "putAll adds all its entries at one instant.",
            Failure.NOT_LINEARIZABLE,
            atomic(
                contract
                    .scenario("a reader sees half a putAll")
                    .thread(putAll)
                    .thread(get(1), get(2))));
  }

  private Check atomic(Scenario<Map<Object, Object>> scenario) {
    return Linearizability.of(
        Workload.<Map<Object, Object>>of(contract.factory()).aimedAt(scenario), HashMap::new);
  }
}
