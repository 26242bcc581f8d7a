package org.heddle.collection;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serial;
import java.io.Serializable;
import java.util.Collection;
import java.util.Enumeration;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentMap;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A hash table whose readers never wait, and whose writers lock only the bin they change. Keys and
 * values are never null.
 *
 * <p><b>Guarantees.</b> Every operation on a single key is linearizable, the compute family and
 * {@code merge} included, and what a thread did before it stored a value happens-before what
 * another does after reading it. Look-ups and traversals take no lock, whatever a writer is doing.
 * A traversal returns every key that stays in the map, returns no key twice, and never throws
 * {@link java.util.ConcurrentModificationException}. Look-ups among colliding keys of one {@link
 * Comparable} class take logarithmic time; {@code compareTo} must return zero for equal keys, and
 * may for others.
 *
 * <p><b>Not guaranteed.</b> Nothing that spans keys is atomic: not {@code size}, {@code isEmpty},
 * {@code containsValue}, {@code clear}, {@code putAll}, nor the bulk operations. They are exact
 * when no update runs beside them.
 *
 * <p><b>Mapping functions</b> run at most once a call, with the key's bin locked, so keep them
 * short. One that throws leaves the mapping as it was. One must not update this map: an update of
 * the same bin throws {@link IllegalStateException}, and an update of another can deadlock with a
 * second thread that does the same.
 *
 * <p><b>Bulk operations</b> ({@code forEach}, {@code search} and {@code reduce} with a {@code
 * parallelismThreshold}) divide the map into ranges of about that many entries or more, and run
 * them in parallel on the common {@link org.heddle.forkjoin.ForkJoinPool}, or on the caller's pool
 * if it is a worker. A map with fewer than twice that many stays in the calling thread. No function
 * is still running when the call returns or throws. Their functions must not depend on order. A
 * null from a transformer skips the entry, a reducer must be associative and commutative, and a
 * basis must be its identity.
 *
 * <p>To read the algorithm, start with {@code Store} and {@code Updates}, then {@code Resize} and
 * {@code TreeBin}. The models are {@code models/SharedResize} and {@code models/TreeBin}.
 *
 * @param <K> the type of keys
 * @param <V> the type of values
 */
public class ConcurrentHashMap<K, V> extends BulkMap<K, V>
    implements ConcurrentMap<K, V>, Serializable {
  @Serial private static final long serialVersionUID = 1L;
  private static final float DEFAULT_LOAD = 0.75f;

  // Views are made on first use. They have no state, so a race that makes two does no harm.
  private transient volatile @Nullable KeySetView<K, V> keyView;
  private transient volatile @Nullable ValuesView<K, V> valueView;
  private transient volatile @Nullable EntrySetView<K, V> entryView;

  /** Creates an empty map. */
  public ConcurrentHashMap() {}

  /** Creates an empty map that takes {@code initialCapacity} entries without a resize. */
  public ConcurrentHashMap(int initialCapacity) {
    this(initialCapacity, DEFAULT_LOAD);
  }

  /** Creates a map with the entries of {@code source}. */
  public ConcurrentHashMap(Map<? extends K, ? extends V> source) {
    this(source.size());
    insertAll(source);
  }

  /** Creates an empty map. The load factor sizes the first table and has no later effect. */
  public ConcurrentHashMap(int initialCapacity, float loadFactor) {
    this(initialCapacity, loadFactor, 1);
  }

  /**
   * Creates an empty map whose first table also has room for {@code concurrencyLevel} entries.
   *
   * @throws IllegalArgumentException if the capacity is negative, or another argument is not
   *     positive
   */
  public ConcurrentHashMap(int initialCapacity, float loadFactor, int concurrencyLevel) {
    super(Tuning.sizedFor(initialCapacity, loadFactor, concurrencyLevel));
  }

  /** Creates an empty map that changes shape at the given sizes; see {@link Tuning}. */
  ConcurrentHashMap(int initialBins, int stride, int treeAt, int listAt, int minTreeBins) {
    super(new Tuning(initialBins, stride, treeAt, listAt, minTreeBins));
  }

  /** Returns an empty concurrent set, backed by a map of its own. */
  public static <K> KeySetView<K, Boolean> newKeySet() {
    return new ConcurrentHashMap<K, Boolean>().keySet(true);
  }

  /**
   * Returns an empty concurrent set that takes {@code initialCapacity} elements without a resize.
   */
  public static <K> KeySetView<K, Boolean> newKeySet(int initialCapacity) {
    return new ConcurrentHashMap<K, Boolean>(initialCapacity).keySet(true);
  }

  /** Returns the number of entries, which may exceed an int. An estimate while updates run. */
  public long mappingCount() {
    return store.count.get();
  }

  @Override
  public int size() {
    return (int) Math.min(store.count.get(), Integer.MAX_VALUE);
  }

  @Override
  public boolean isEmpty() {
    return store.count.get() == 0;
  }

  @Override
  public @Nullable V get(Object key) {
    return store.get(key);
  }

  @Override
  public boolean containsKey(Object key) {
    return store.get(key) != null;
  }

  @Override
  public boolean containsValue(Object value) {
    requireNonNull(value, "value");
    Traversal<K, V> traversal = traverse();
    Node<K, V> node = traversal.next();
    while (node != null && !Objects.equals(value, node.value)) {
      node = traversal.next();
    }
    return node != null;
  }

  /** The name that {@link java.util.Hashtable} has for {@link #containsValue}. */
  public boolean contains(Object value) {
    return containsValue(value);
  }

  @Override
  public @Nullable V put(K key, V value) {
    return Updates.put(store, key, requireNonNull(value, "value"), /* overwrite= */ true);
  }

  @Override
  public @Nullable V putIfAbsent(K key, V value) {
    requireNonNull(value, "value");
    V present = store.get(key);
    return present != null ? present : Updates.put(store, key, value, /* overwrite= */ false);
  }

  @Override
  public void putAll(Map<? extends K, ? extends V> source) {
    insertAll(source);
  }

  private void insertAll(Map<? extends K, ? extends V> source) {
    for (Map.Entry<? extends K, ? extends V> entry : source.entrySet()) {
      V value = requireNonNull(entry.getValue(), "value");
      Updates.put(store, entry.getKey(), value, /* overwrite= */ true);
    }
  }

  @Override
  public @Nullable V remove(Object key) {
    return Updates.replace(store, Table.hashOf(key), key, null, null);
  }

  @Override
  public boolean remove(Object key, @Nullable Object value) {
    int hash = Table.hashOf(key);
    return value != null && Updates.replace(store, hash, key, value, null) != null;
  }

  @Override
  public @Nullable V replace(K key, V value) {
    return Updates.replace(store, Table.hashOf(key), key, null, requireNonNull(value, "value"));
  }

  @Override
  public boolean replace(K key, V oldValue, V newValue) {
    requireNonNull(oldValue, "oldValue");
    requireNonNull(newValue, "newValue");
    return Updates.replace(store, Table.hashOf(key), key, oldValue, newValue) != null;
  }

  /** Removes the entries one at a time. One that is added meanwhile may stay. */
  @Override
  public void clear() {
    traverse().forEachRemaining(node -> Updates.replace(store, node.hash, node.key, null, null));
  }

  @Override
  public @Nullable V computeIfAbsent(K key, Function<? super K, ? extends @Nullable V> function) {
    requireNonNull(function, "mappingFunction");
    V present = store.get(key);
    if (present != null) {
      return present;
    }
    return Updates.compute(store, key, old -> old != null ? old : function.apply(key));
  }

  @Override
  public @Nullable V computeIfPresent(
      K key, BiFunction<? super K, ? super V, ? extends @Nullable V> function) {
    requireNonNull(function, "remappingFunction");
    return Updates.compute(store, key, old -> old == null ? null : function.apply(key, old));
  }

  @Override
  public @Nullable V compute(
      K key, BiFunction<? super K, ? super @Nullable V, ? extends @Nullable V> function) {
    requireNonNull(function, "remappingFunction");
    return Updates.compute(store, key, old -> function.apply(key, old));
  }

  @Override
  public @Nullable V merge(
      K key, V value, BiFunction<? super V, ? super V, ? extends @Nullable V> function) {
    requireNonNull(value, "value");
    requireNonNull(function, "remappingFunction");
    return Updates.compute(store, key, old -> old == null ? value : function.apply(old, value));
  }

  @Override
  public void forEach(BiConsumer<? super K, ? super V> action) {
    requireNonNull(action, "action");
    traverse().forEachRemaining(node -> action.accept(node.key, node.value));
  }

  /** Returns a live view of the keys, which supports removal but not addition. */
  @Override
  public KeySetView<K, V> keySet() {
    KeySetView<K, V> view = keyView;
    if (view == null) {
      view = new KeySetView<>(this, null);
      keyView = view;
    }
    return view;
  }

  /**
   * Returns a live view of the keys, in which adding an absent key maps it to {@code mappedValue}.
   */
  public KeySetView<K, V> keySet(V mappedValue) {
    return new KeySetView<>(this, requireNonNull(mappedValue, "mappedValue"));
  }

  /**
   * Returns a live view of the values. Its removals spare an entry whose value changed after it was
   * tested, except that an iterator removes by key.
   */
  @Override
  public Collection<V> values() {
    ValuesView<K, V> view = valueView;
    if (view == null) {
      view = new ValuesView<>(this);
      valueView = view;
    }
    return view;
  }

  /** Returns a live view of the entries, which removes as {@link #values} does. */
  @Override
  public Set<Map.Entry<K, V>> entrySet() {
    EntrySetView<K, V> view = entryView;
    if (view == null) {
      view = new EntrySetView<>(this);
      entryView = view;
    }
    return view;
  }

  /** Returns the keys as an enumeration. */
  public Enumeration<K> keys() {
    return new ViewIterator<>(new KeySetView<>(this, null));
  }

  /** Returns the values as an enumeration. */
  public Enumeration<V> elements() {
    return new ViewIterator<>(new ValuesView<>(this));
  }

  Traversal<K, V> traverse() {
    return new Traversal<>(store.table());
  }

  /** Returns the length of the current table, or 0 before there is one. */
  int tableLength() {
    Table<K, V> table = store.table();
    return table == null ? 0 : table.length();
  }

  /** Returns whether the current table has a resize that has started and is not yet published. */
  boolean isResizing() {
    Table<K, V> table = store.table();
    return table != null && table.resize() != null;
  }

  /** Returns whether the bin of the current table in which this key belongs is a tree. */
  boolean isTreeBin(Object key) {
    Table<K, V> table = store.table();
    return table != null && table.get(table.indexOf(Table.hashOf(key))) instanceof TreeBin<?, ?>;
  }

  /**
   * Writes the entries.
   *
   * @serialData each key followed by its value, then null
   */
  @Serial
  private void writeObject(ObjectOutputStream out) throws IOException {
    out.defaultWriteObject();
    Traversal<K, V> traversal = traverse();
    for (Node<K, V> node = traversal.next(); node != null; node = traversal.next()) {
      out.writeObject(node.key);
      out.writeObject(node.value);
    }
    out.writeObject(null);
  }

  @Serial
  @SuppressWarnings("unchecked") // A stream carries no type arguments.
  private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
    in.defaultReadObject();
    for (Object key = in.readObject(); key != null; key = in.readObject()) {
      Object value = in.readObject();
      if (value == null) {
        throw new InvalidObjectException("a key of the map has a null value");
      }
      Updates.put(store, (K) key, (V) value, /* overwrite= */ true);
    }
  }

  /**
   * The keys of a {@link ConcurrentHashMap} as a set. It accepts new keys only if it has a value to
   * map them to.
   *
   * @param <K> the type of keys
   * @param <V> the type of the map's values
   */
  public static class KeySetView<K, V> extends MapSetView<K, V, K> implements Set<K>, Serializable {
    @Serial private static final long serialVersionUID = 1L;

    private final @Nullable V mappedValue;

    KeySetView(ConcurrentHashMap<K, V> map, @Nullable V mappedValue) {
      super(map);
      this.mappedValue = mappedValue;
    }

    /** Returns the value that added keys are mapped to, or null if this view cannot add. */
    public @Nullable V getMappedValue() {
      return mappedValue;
    }

    @Override
    K element(K key, V value) {
      return key;
    }

    @Override
    boolean removeTested(K key, V value) {
      return remove(key);
    }

    @Override
    public boolean contains(Object key) {
      return map.containsKey(key);
    }

    @Override
    public boolean remove(Object key) {
      return map.remove(key) != null;
    }

    @Override
    public boolean add(K key) {
      return map.putIfAbsent(key, valueForAdding()) == null;
    }

    @Override
    public boolean addAll(Collection<? extends K> keys) {
      V value = valueForAdding();
      boolean changed = false;
      for (K key : keys) {
        changed |= map.putIfAbsent(key, value) == null;
      }
      return changed;
    }

    private V valueForAdding() {
      if (mappedValue == null) {
        throw new UnsupportedOperationException("this key set has no value to map new keys to");
      }
      return mappedValue;
    }
  }
}
