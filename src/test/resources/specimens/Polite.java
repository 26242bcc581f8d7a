import java.util.concurrent.atomic.AtomicReference;

/**
 * A counter whose callers take a claim on it, and lose that to whoever comes next. After PATIENCE
 * rounds a caller adds without a claim. With no end to its patience it is only obstruction-free.
 */
public class Polite {
  static final int PATIENCE = 300;

  private record State(int count) {}

  private final AtomicReference<State> state = new AtomicReference<>(new State(0));

  public int add(long amount) {
    for (int lost = 0; PATIENCE < 0 || lost < PATIENCE; lost += PATIENCE < 0 ? 0 : 1) {
      State seen = state.get();
      State claim = new State(seen.count());
      if (state.compareAndSet(seen, claim) && state.compareAndSet(claim, plus(claim, amount))) {
        return seen.count();
      }
    }
    return state.getAndUpdate(seen -> plus(seen, amount)).count();
  }

  private static State plus(State seen, long amount) {
    return new State(seen.count() + (int) amount);
  }
}

class PlainCounter {
  private int count;

  public int add(long amount) {
    count += (int) amount;
    return count - (int) amount;
  }
}
