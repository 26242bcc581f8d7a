import java.util.ArrayList;
import java.util.List;

/** A set under one lock, but for the copying when it outgrows 37 elements. */
public class Table {
  private List<Object> elements = new ArrayList<>();
  private boolean grown;

  public boolean add(Object element) {
    List<Object> copy;
    synchronized (this) {
      if (elements.contains(element)) {
        return false;
      }
      elements.add(element);
      if (grown || elements.size() <= 37) {
        return true;
      }
      grown = true;
      copy = new ArrayList<>(elements);
    }
    synchronized (this) {
      elements = copy;
    }
    return true;
  }

  public synchronized boolean remove(Object element) {
    return elements.remove(element);
  }

  public synchronized boolean contains(Object element) {
    return elements.contains(element);
  }
}
