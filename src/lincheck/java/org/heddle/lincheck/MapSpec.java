package org.heddle.lincheck;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jetbrains.lincheck.datastructures.IntGen;
import org.jetbrains.lincheck.datastructures.Operation;
import org.jetbrains.lincheck.datastructures.Param;

/**
 * The calls on one key of a concurrent {@link Map}. Those that may take a lock are marked as
 * blocking.
 */
@Param(name = "key", gen = IntGen.class, conf = "0:5")
@Param(name = "value", gen = IntGen.class, conf = "1:2")
public abstract class MapSpec extends AbstractLincheckTest {
  private final Map<Object, Object> map;

  protected MapSpec(Map<Object, Object> map) {
    this.map = map;
  }

  @Operation
  public Object get(@Param(name = "key") Object key) {
    return map.get(key);
  }

  @Operation(blocking = true)
  public Object put(@Param(name = "key") Object key, @Param(name = "value") Object value) {
    return map.put(key, value);
  }

  @Operation(blocking = true)
  public Object putIfAbsent(@Param(name = "key") Object key, @Param(name = "value") Object value) {
    return map.putIfAbsent(key, value);
  }

  @Operation(blocking = true)
  public Object remove(@Param(name = "key") Object key) {
    return map.remove(key);
  }

  @Operation(blocking = true)
  public boolean replace(
      @Param(name = "key") Object key,
      @Param(name = "value") Object expected,
      @Param(name = "value") Object value) {
    return map.replace(key, expected, value);
  }

  @Operation(blocking = true)
  public Object merge(@Param(name = "key") Object key) {
    return map.merge(key, 1, MapSpec::sum);
  }

  /** A computeIfAbsent. Returns how often its function ran, and the value. */
  @Operation(blocking = true)
  public List<Object> load(@Param(name = "key") Object key, @Param(name = "value") Object value) {
    return load(map, key, value);
  }

  @Override
  protected Class<?> sequentialSpecification() {
    return Sequential.class;
  }

  private static Object sum(Object left, Object right) {
    return (Integer) left + (Integer) right;
  }

  private static List<Object> load(Map<Object, Object> map, Object key, Object value) {
    int[] runs = {0};
    Object result =
        map.computeIfAbsent(
            key,
            absent -> {
              runs[0]++;
              return value;
            });
    return List.of(runs[0], result);
  }

  /** A hash map, with the operations that bring their own function. */
  public static class Sequential extends HashMap<Object, Object> {
    private static final long serialVersionUID = 1L;

    public Object merge(Object key) {
      return merge(key, 1, MapSpec::sum);
    }

    public List<Object> load(Object key, Object value) {
      return MapSpec.load(this, key, value);
    }
  }
}
