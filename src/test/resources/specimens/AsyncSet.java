import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.CompletableFuture;

/** BUG: each addition is made on the common pool, to a set that is not for concurrent use. */
public class AsyncSet {
  private final Set<Object> elements = new HashSet<>();

  public boolean add(Integer element) {
    return CompletableFuture.supplyAsync(() -> elements.add(element)).join();
  }

  public boolean remove(Object element) {
    return elements.remove(element);
  }

  public boolean contains(Object element) {
    return elements.contains(element);
  }
}
