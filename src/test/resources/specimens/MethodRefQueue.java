import java.util.*;
import java.util.concurrent.atomic.*;
import java.util.function.*;

/** Copy-on-write queue. BUG: get-then-set through method references. */
public class MethodRefQueue<E> extends AbstractQueue<E> {
  static final boolean BUG = true;

  private static final class Cons {
    final Object item;
    final Cons older;

    Cons(Object i, Cons o) {
      item = i;
      older = o;
    }
  }

  private final AtomicReference<Cons> ref = new AtomicReference<>();
  private final Supplier<Cons> read = ref::get;
  private final Consumer<Cons> write = ref::set;
  private final BiPredicate<Cons, Cons> cas = ref::compareAndSet;

  private boolean swap(Cons a, Cons b) {
    if (BUG) {
      write.accept(b);
      return true;
    }
    return cas.test(a, b);
  }

  private static Cons drop(Cons c) {
    return c.older == null ? null : new Cons(c.item, drop(c.older));
  }

  @SuppressWarnings("unchecked")
  private E oldest(Cons c) {
    if (c == null) return null;
    while (c.older != null) c = c.older;
    return (E) c.item;
  }

  public boolean offer(E e) {
    for (; ; ) {
      Cons c = read.get();
      if (swap(c, new Cons(e, c))) return true;
    }
  }

  public E poll() {
    for (; ; ) {
      Cons c = read.get();
      if (c == null) return null;
      if (swap(c, drop(c))) return oldest(c);
    }
  }

  public E peek() {
    return oldest(read.get());
  }

  public int size() {
    throw new UnsupportedOperationException();
  }

  public Iterator<E> iterator() {
    throw new UnsupportedOperationException();
  }
}
