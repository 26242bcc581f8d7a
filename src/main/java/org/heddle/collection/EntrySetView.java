package org.heddle.collection;

import java.io.Serial;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The entries of a hash map. */
final class EntrySetView<K, V> extends MapSetView<K, V, Map.Entry<K, V>> {
  @Serial private static final long serialVersionUID = 1L;

  EntrySetView(ConcurrentHashMap<K, V> map) {
    super(map);
  }

  @Override
  Map.Entry<K, V> element(K key, V value) {
    return new WriteThroughEntry(key, value);
  }

  @Override
  public boolean contains(@Nullable Object element) {
    return element instanceof Map.Entry<?, ?> entry
        && entry.getKey() != null
        && entry.getValue() != null
        && entry.getValue().equals(map.get(entry.getKey()));
  }

  @Override
  public boolean remove(@Nullable Object element) {
    return element instanceof Map.Entry<?, ?> entry
        && entry.getKey() != null
        && map.remove(entry.getKey(), entry.getValue());
  }

  @Override
  public boolean add(Map.Entry<K, V> entry) {
    return map.put(entry.getKey(), entry.getValue()) == null;
  }

  /** A copy of an entry. Setting its value puts it in the map, even if the key has been removed. */
  private final class WriteThroughEntry implements Map.Entry<K, V> {
    private final K key;
    private V value;

    WriteThroughEntry(K key, V value) {
      this.key = key;
      this.value = value;
    }

    @Override
    public K getKey() {
      return key;
    }

    @Override
    public V getValue() {
      return value;
    }

    @Override
    public V setValue(V update) {
      map.put(key, update);
      V old = value;
      value = update;
      return old;
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Map.Entry<?, ?> entry
          && key.equals(entry.getKey())
          && value.equals(entry.getValue());
    }

    @Override
    public int hashCode() {
      return key.hashCode() ^ value.hashCode();
    }

    @Override
    public String toString() {
      return key + "=" + value;
    }
  }
}
