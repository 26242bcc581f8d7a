package org.heddle.collection;

import java.io.Serial;
import java.util.Collection;
import org.jspecify.annotations.Nullable;

/** The values of a hash map. */
final class ValuesView<K, V> extends MapView<K, V, V> {
  @Serial private static final long serialVersionUID = 1L;

  ValuesView(ConcurrentHashMap<K, V> map) {
    super(map);
  }

  @Override
  V element(K key, V value) {
    return value;
  }

  @Override
  public boolean contains(Object value) {
    return map.containsValue(value);
  }

  @Override
  public boolean remove(@Nullable Object value) {
    if (value == null) {
      return false;
    }
    Traversal<K, V> traversal = map.traverse();
    for (Node<K, V> node = traversal.next(); node != null; node = traversal.next()) {
      V tested = node.value;
      if (value.equals(tested) && removeTested(node.key, tested)) {
        return true;
      }
    }
    return false;
  }

  @Override
  public boolean addAll(Collection<? extends V> values) {
    throw new UnsupportedOperationException("a value cannot be added without a key");
  }
}
