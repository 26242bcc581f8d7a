package org.heddle.testbed.contract;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.heddle.testbed.workload.Call;

/**
 * A way to get from a navigable map or set to a view of it.
 *
 * @param prefix how a call through it begins
 * @param bounds how many of a call's arguments, from the first, are its bounds
 */
record ViewAccessor<T, V>(String prefix, int bounds, BiFunction<T, Call<?>, V> opener) {
  private static final List<Boolean> BOTH = List.of(true, false);

  /** The method that gives a head or a tail. */
  private interface OneBound<T> {
    T apply(T whole, Object bound, boolean inclusive);
  }

  /** The method that gives a range. */
  private interface TwoBounds<T> {
    T apply(T whole, Object from, boolean fromInclusive, Object to, boolean toInclusive);
  }

  /**
   * The methods of one interface that give views of its own type.
   *
   * @param noun how their names end
   */
  private record Methods<T>(
      String noun, Function<T, T> reversal, OneBound<T> head, OneBound<T> tail, TwoBounds<T> sub) {
    /** Each method with each of its flags, and some views of views. */
    List<ViewAccessor<T, T>> views() {
      ViewAccessor<T, T> whole = itself();
      List<ViewAccessor<T, T>> views = new ArrayList<>(List.of(descending(whole)));
      for (boolean inclusive : BOTH) {
        views.add(part(whole, "head", head, inclusive));
        views.add(part(whole, "tail", tail, inclusive));
        BOTH.forEach(toInclusive -> views.add(range(whole, inclusive, toInclusive)));
      }
      views.add(descending(descending(whole)));
      views.add(part(descending(whole), "head", head, true));
      views.add(part(descending(whole), "tail", tail, false));
      views.add(range(descending(whole), true, false));
      views.add(descending(range(whole, false, true)));
      views.add(part(part(whole, "tail", tail, true), "head", head, false));
      return views;
    }

    private ViewAccessor<T, T> descending(ViewAccessor<T, T> whole) {
      return whole.then("descending" + noun + "()", reversal);
    }

    private ViewAccessor<T, T> part(
        ViewAccessor<T, T> whole, String name, OneBound<T> method, boolean inclusive) {
      int first = whole.bounds();
      return whole.then(
          name + noun + "({bound}, " + inclusive + ")",
          1,
          (all, call) -> method.apply(all, call.get(first), inclusive));
    }

    private ViewAccessor<T, T> range(
        ViewAccessor<T, T> whole, boolean fromInclusive, boolean toInclusive) {
      int first = whole.bounds();
      return whole.then(
          "sub" + noun + "({bound}, " + fromInclusive + ", {bound}, " + toInclusive + ")",
          2,
          (all, call) ->
              sub.apply(all, call.get(first), fromInclusive, call.get(first + 1), toInclusive));
    }
  }

  static <T> ViewAccessor<T, T> itself() {
    return new ViewAccessor<>("", 0, (state, call) -> state);
  }

  static List<ViewAccessor<NavigableMap<Object, Object>, NavigableMap<Object, Object>>>
      navigableMaps() {
    return new Methods<NavigableMap<Object, Object>>(
            "Map",
            NavigableMap::descendingMap,
            NavigableMap::headMap,
            NavigableMap::tailMap,
            NavigableMap::subMap)
        .views();
  }

  static List<ViewAccessor<NavigableSet<Object>, NavigableSet<Object>>> navigableSets() {
    return new Methods<NavigableSet<Object>>(
            "Set",
            NavigableSet::descendingSet,
            NavigableSet::headSet,
            NavigableSet::tailSet,
            NavigableSet::subSet)
        .views();
  }

  /** The views that take no flags. */
  static List<ViewAccessor<NavigableMap<Object, Object>, SortedMap<Object, Object>>> sortedMaps() {
    ViewAccessor<NavigableMap<Object, Object>, NavigableMap<Object, Object>> whole = itself();
    return List.of(
        whole.then("headMap({bound})", 1, (map, call) -> map.headMap(call.get(0))),
        whole.then("tailMap({bound})", 1, (map, call) -> map.tailMap(call.get(0))),
        whole.then(
            "subMap({bound}, {bound})", 2, (map, call) -> map.subMap(call.get(0), call.get(1))));
  }

  /** The same for a set. */
  static List<ViewAccessor<NavigableSet<Object>, SortedSet<Object>>> sortedSets() {
    ViewAccessor<NavigableSet<Object>, NavigableSet<Object>> whole = itself();
    return List.of(
        whole.then("headSet({bound})", 1, (set, call) -> set.headSet(call.get(0))),
        whole.then("tailSet({bound})", 1, (set, call) -> set.tailSet(call.get(0))),
        whole.then(
            "subSet({bound}, {bound})", 2, (set, call) -> set.subSet(call.get(0), call.get(1))));
  }

  static List<ViewAccessor<NavigableMap<Object, Object>, NavigableSet<Object>>> keySets() {
    ViewAccessor<NavigableMap<Object, Object>, NavigableMap<Object, Object>> whole = itself();
    ViewAccessor<NavigableMap<Object, Object>, NavigableSet<Object>> keys =
        whole.then("navigableKeySet()", NavigableMap::navigableKeySet);
    return List.of(
        keys,
        whole.then("descendingKeySet()", NavigableMap::descendingKeySet),
        keys.then("headSet({bound}, true)", 1, (set, call) -> set.headSet(call.get(0), true)),
        keys.then("tailSet({bound}, false)", 1, (set, call) -> set.tailSet(call.get(0), false)));
  }

  boolean isDirect() {
    return prefix.isEmpty();
  }

  V open(T state, Call<?> call) {
    return opener.apply(state, call);
  }

  private <W> ViewAccessor<T, W> then(String name, Function<V, W> step) {
    return then(name, 0, (view, call) -> step.apply(view));
  }

  private <W> ViewAccessor<T, W> then(String name, int moreBounds, BiFunction<V, Call<?>, W> step) {
    return new ViewAccessor<>(
        prefix + name + ".",
        bounds + moreBounds,
        (state, call) -> step.apply(open(state, call), call));
  }
}
