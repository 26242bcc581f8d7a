package org.heddle.testbed.explorer.runtime;

import java.lang.constant.ConstantDesc;
import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.heddle.testbed.explorer.hook.Hooks;
import org.heddle.testbed.explorer.hook.RawMemory;
import org.jspecify.annotations.Nullable;

/** Hashes what can be reached in a run, up to a renaming of the objects that the run has made. */
public final class HeapShape {
  private static final int MOST_OBJECTS = 5_000;

  private final Heap heap;
  private final IdentityHashMap<Object, Integer> numbers = new IdentityHashMap<>();
  private final List<Object> found = new ArrayList<>();
  private long hash;

  private HeapShape(Heap heap) {
    this.heap = heap;
  }

  /**
   * The hash of all that the root and the older objects lead to. There is none if that is too much.
   */
  public static Optional<Long> of(Run run, Object root) {
    HeapShape shape = new HeapShape(run.heap);
    shape.addReference(root);
    for (int index = 0; index < run.heap.size(); index++) {
      Cell cell = run.heap.get(index);
      if (cell.isSaved && cell.offset >= 0) {
        shape.add(cell.bits());
        shape.addReference(cell.reference());
      }
    }
    for (int next = 0; next < shape.found.size(); next++) {
      if (next == MOST_OBJECTS) {
        return Optional.empty();
      }
      shape.addContents(shape.found.get(next));
    }
    return Optional.of(shape.hash);
  }

  private void addContents(Object object) {
    Layout layout = Layout.of(object.getClass());
    add(layout.type.getName().hashCode());
    for (int i = 0; layout.type.isArray() && i < Array.getLength(object); i++) {
      addValue(object, layout.base + i * layout.scale, layout.elementType);
    }
    for (Class<?> type = layout.type; type != null; type = type.getSuperclass()) {
      for (Layout.Field field : Layout.of(type).fields) {
        if (!field.isStatic()) {
          addValue(object, field.offset(), field.type());
        }
      }
    }
  }

  private void addValue(Object owner, long offset, char type) {
    if (type == 'L') {
      addReference(RawMemory.getReference(owner, offset));
    } else {
      add(Cell.load(owner, offset, type));
    }
  }

  private void addReference(@Nullable Object object) {
    if (object instanceof ConstantDesc) {
      add(object.hashCode()); // A string or a box.
    } else if (object == null || heap.birthOf(object) == 0) {
      add(System.identityHashCode(object));
    } else {
      if (numbers.putIfAbsent(object, found.size()) == null) {
        found.add(object);
      }
      add(~Objects.requireNonNull(numbers.get(object)));
    }
  }

  private void add(long value) {
    hash = Hooks.mix(hash, value);
  }
}
