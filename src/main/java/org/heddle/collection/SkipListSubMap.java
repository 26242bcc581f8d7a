package org.heddle.collection;

import java.io.Serial;

/** A range of a skip list map, in either direction. Its serial form includes the whole map. */
final class SkipListSubMap<K, V> extends AbstractSkipListMap<K, V> {
  @Serial private static final long serialVersionUID = 1L;

  private final ConcurrentSkipListMap<K, V> whole;
  private final Cut<K> low;
  private final Cut<K> high;
  private final boolean descending;

  SkipListSubMap(ConcurrentSkipListMap<K, V> whole, SkipListRange<K, V> range) {
    this.whole = whole;
    this.low = range.low();
    this.high = range.high();
    this.descending = range.descending();
  }

  /** It is not kept, since the view can be deserialized before the map that holds it is. */
  @Override
  SkipListRange<K, V> range() {
    return new SkipListRange<>(whole.range().list(), low, high, descending);
  }

  @Override
  AbstractSkipListMap<K, V> view(SkipListRange<K, V> range) {
    return whole.view(range);
  }
}
