import java.util.concurrent.atomic.AtomicLong;

/** A set of the numbers below 40. It refuses any other. */
public class SmallKeys {
  private final AtomicLong bits = new AtomicLong();

  public boolean add(int key) {
    long bit = bitOf(key);
    return (bits.getAndUpdate(old -> old | bit) & bit) == 0;
  }

  public boolean remove(Integer key) {
    long bit = bitOf(key);
    return (bits.getAndUpdate(old -> old & ~bit) & bit) != 0;
  }

  public boolean contains(int key) {
    return (bits.get() & bitOf(key)) != 0;
  }

  private static long bitOf(int key) {
    if (key >= 40) {
      throw new IllegalArgumentException("too large: " + key);
    }
    return 1L << key;
  }
}
