package org.heddle.collection;

import static org.heddle.lincheck.Scenario.call;
import static org.heddle.lincheck.Scenario.concat;
import static org.heddle.lincheck.Scenario.scenario;

import java.util.List;
import org.heddle.lincheck.MapSpec;
import org.heddle.lincheck.Scenario;
import org.junit.jupiter.api.Test;

/**
 * {@link ConcurrentHashMap} with a table of two bins, which is made at the first key and doubles at
 * the second, the third and the sixth. So most scenarios resize while they race.
 */
public class ConcurrentHashMapLincheckTest extends MapSpec {
  public ConcurrentHashMapLincheckTest() {
    super(new ConcurrentHashMap<>(2, 1, 8, 6, 64));
  }

  @Test
  public void obstructionFreedom() {
    checkObstructionFreedom(
        List.of(
            scenario(call("put", 2, 1))
                .thread(call("put", 1, 1), call("load", 1, 2), call("put", 1, 2))
                .thread(call("get", 2)),
            scenario(call("put", 2, 1))
                .thread(call("load", 4, 2))
                .thread(call("get", 2), call("get", 4))));
  }

  @Override
  protected int iterations() {
    return 6;
  }

  @Override
  protected List<Scenario> customScenarios() {
    Scenario full =
        scenario(call("put", 2, 1)).post(call("get", 1), call("get", 2), call("get", 4));
    Scenario resizing = full.thread(call("put", 1, 1));
    return concat(
        scenario()
            .post(call("get", 0), call("get", 1))
            .withEveryPair(call("put", 0, 1), call("load", 1, 2)),
        full.thread(call("remove", 2)).thread(call("replace", 2, 1, 2)),
        full.thread(call("remove", 2)).thread(call("merge", 2)),
        resizing.thread(call("get", 2), call("get", 1)),
        resizing.thread(call("put", 2, 2), call("get", 2)),
        resizing.thread(call("putIfAbsent", 4, 2), call("remove", 2)),
        resizing.thread(call("load", 4, 2), call("merge", 2)),
        // The table doubles twice under one call.
        full.thread(call("put", 1, 1), call("put", 3, 1)).thread(call("get", 2)));
  }
}
