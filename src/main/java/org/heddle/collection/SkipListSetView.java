package org.heddle.collection;

import java.io.Serial;
import java.io.Serializable;
import java.util.AbstractSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What the keys and the entries of a skip list map have in common. Its serial form is the map. */
abstract class SkipListSetView<K, V, E> extends AbstractSet<E> implements Serializable {
  @Serial private static final long serialVersionUID = 1L;

  final AbstractSkipListMap<K, V> map;

  SkipListSetView(AbstractSkipListMap<K, V> map) {
    this.map = map;
  }

  @Override
  public int size() {
    return map.size();
  }

  @Override
  public boolean isEmpty() {
    return map.isEmpty();
  }

  @Override
  public void clear() {
    map.clear();
  }

  /** Whether each set contains the other. Sizes are not compared, as they may be estimates. */
  @Override
  public boolean equals(@Nullable Object other) {
    try {
      return other == this
          || (other instanceof Set<?> set && containsAll(set) && set.containsAll(this));
    } catch (ClassCastException | NullPointerException cannotBeAnElement) {
      return false;
    }
  }

  @Override
  public int hashCode() {
    return super.hashCode();
  }
}
