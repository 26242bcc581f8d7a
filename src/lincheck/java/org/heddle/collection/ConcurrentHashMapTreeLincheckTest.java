package org.heddle.collection;

import static org.heddle.lincheck.Scenario.call;
import static org.heddle.lincheck.Scenario.scenario;

import java.util.List;
import org.heddle.lincheck.MapSpec;
import org.heddle.lincheck.Scenario;
import org.junit.jupiter.api.Test;

/**
 * {@link ConcurrentHashMap} with a table of eight bins, in which two multiples of 8 make a tree.
 * Trees are built, rotated and split while the calls race.
 */
public class ConcurrentHashMapTreeLincheckTest extends MapSpec {
  public ConcurrentHashMapTreeLincheckTest() {
    super(new ConcurrentHashMap<>(8, 8, 2, 1, 1));
  }

  @Test
  public void obstructionFreedom() {
    checkObstructionFreedom(
        List.of(
            scenario(call("put", 0, 1), call("put", 8, 1))
                .thread(call("put", 16, 1), call("remove", 0))
                .thread(call("get", 0), call("get", 8))));
  }

  @Override
  protected int iterations() {
    return 0;
  }

  @Override
  protected List<Scenario> customScenarios() {
    Scenario list =
        scenario(call("put", 0, 1)).post(call("get", 0), call("get", 8), call("get", 16));
    Scenario tree =
        scenario(call("put", 0, 1), call("put", 8, 1))
            .post(call("get", 0), call("get", 8), call("get", 16));
    Scenario full =
        scenario(
            call("put", 0, 1),
            call("put", 8, 1),
            call("put", 16, 1),
            call("put", 24, 1),
            call("put", 1, 1));
    return List.of(
        list.thread(call("put", 8, 1)).thread(call("put", 16, 1), call("get", 0)),
        list.thread(call("put", 8, 1)).thread(call("remove", 0)),
        tree.thread(call("put", 16, 1)).thread(call("get", 0), call("get", 8), call("get", 16)),
        tree.thread(call("put", 16, 1)).thread(call("remove", 0), call("merge", 8)),
        // The sixth key doubles the table, which splits the tree.
        full.thread(call("put", 2, 1)).thread(call("get", 0), call("get", 8)));
  }
}
