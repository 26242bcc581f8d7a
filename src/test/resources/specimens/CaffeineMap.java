import java.util.concurrent.ConcurrentMap;

/** Correct: Caffeine's bounded cache, which does its upkeep on the common pool. */
public class CaffeineMap {
  final ConcurrentMap<Integer, Integer> m =
      com.github.benmanes.caffeine.cache.Caffeine.newBuilder()
          .maximumSize(1000)
          .<Integer, Integer>build()
          .asMap();

  public Integer put(Integer k, Integer v) {
    return m.put(k, v);
  }

  public Integer get(Integer k) {
    return m.get(k);
  }

  public Integer remove(Integer k) {
    return m.remove(k);
  }
}
