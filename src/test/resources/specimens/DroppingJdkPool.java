import java.util.*;
import java.util.concurrent.*;

/** BUG: shutdownNow loses the queued tasks. */
public class DroppingJdkPool extends ThreadPoolExecutor {
  public DroppingJdkPool() {
    super(1, 1, 0, TimeUnit.SECONDS, new LinkedBlockingQueue<>());
  }

  @Override
  public List<Runnable> shutdownNow() {
    super.shutdownNow();
    return new ArrayList<>();
  }
}
