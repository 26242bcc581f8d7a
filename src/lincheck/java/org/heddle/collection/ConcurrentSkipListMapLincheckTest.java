package org.heddle.collection;

import static org.heddle.lincheck.Scenario.call;
import static org.heddle.lincheck.Scenario.scenario;

import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.heddle.lincheck.AbstractLincheckTest;
import org.heddle.lincheck.Scenario;
import org.jetbrains.lincheck.datastructures.IntGen;
import org.jetbrains.lincheck.datastructures.Operation;
import org.jetbrains.lincheck.datastructures.Param;
import org.junit.jupiter.api.Test;

/** {@link ConcurrentSkipListMap}'s updates, navigation and polls. Keys 1, 2 and 4 have towers. */
@Param(name = "key", gen = IntGen.class, conf = "1:4")
@Param(name = "value", gen = IntGen.class, conf = "1:2")
public class ConcurrentSkipListMapLincheckTest extends AbstractLincheckTest {
  private final NavigableMap<Object, Object> map =
      new ConcurrentSkipListMap<>(null, key -> (Integer) key % 3);

  @Operation
  public Object get(@Param(name = "key") Object key) {
    return map.get(key);
  }

  @Operation
  public Object put(@Param(name = "key") Object key, @Param(name = "value") Object value) {
    return map.put(key, value);
  }

  @Operation
  public Object merge(@Param(name = "key") Object key) {
    return map.merge(key, 1, ConcurrentSkipListMapLincheckTest::sum);
  }

  @Operation
  public Object remove(@Param(name = "key") Object key) {
    return map.remove(key);
  }

  @Operation
  public Object lowerKey(@Param(name = "key") Object key) {
    return map.lowerKey(key);
  }

  @Operation
  public Map.Entry<Object, Object> ceilingEntry(@Param(name = "key") Object key) {
    return map.ceilingEntry(key);
  }

  @Operation
  public Map.Entry<Object, Object> pollFirstEntry() {
    return map.pollFirstEntry();
  }

  @Operation
  public Map.Entry<Object, Object> pollLastEntry() {
    return map.pollLastEntry();
  }

  @Test
  public void obstructionFreedom() {
    Scenario holding = scenario(call("put", 2, 1));
    checkObstructionFreedom(
        List.of(
            holding.thread(call("pollFirstEntry")).thread(call("get", 2)),
            holding.thread(call("remove", 2)).thread(call("put", 2, 2))));
  }

  @Override
  protected Class<?> sequentialSpecification() {
    return Sequential.class;
  }

  @Override
  protected int iterations() {
    return 4;
  }

  @Override
  protected List<Scenario> customScenarios() {
    Scenario holding =
        scenario(call("put", 2, 1)).post(call("get", 1), call("get", 2), call("get", 3));
    return List.of(
        holding.thread(call("remove", 2)).thread(call("put", 3, 1)),
        holding.thread(call("remove", 2)).thread(call("merge", 2)),
        holding.thread(call("pollFirstEntry")).thread(call("put", 1, 1), call("get", 2)),
        holding.thread(call("pollLastEntry")).thread(call("put", 3, 1), call("lowerKey", 3)),
        holding.thread(call("ceilingEntry", 1)).thread(call("put", 1, 1), call("put", 2, 2)));
  }

  private static Object sum(Object left, Object right) {
    return (Integer) left + (Integer) right;
  }

  /** A tree map, with the operation that brings its own function. */
  public static class Sequential extends TreeMap<Object, Object> {
    private static final long serialVersionUID = 1L;

    public Object merge(Object key) {
      return merge(key, 1, ConcurrentSkipListMapLincheckTest::sum);
    }
  }
}
