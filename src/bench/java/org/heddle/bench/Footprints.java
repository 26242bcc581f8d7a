package org.heddle.bench;

import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Delayed;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.openjdk.jol.info.GraphLayout;

/** The memory that each collection needs for an element, beside the JDK's, as JOL measures it. */
final class Footprints {
  /** Arrays and tables grow in steps, so the bytes are averaged over sizes across one doubling. */
  private static final List<Integer> SIZES = List.of(5_000, 6_000, 7_000, 8_000, 9_000);

  private static final List<String> CLASSES =
      List.of(
          "queue.ConcurrentLinkedQueue",
          "queue.ConcurrentLinkedDeque",
          "queue.ArrayBlockingQueue",
          "queue.LinkedBlockingQueue",
          "queue.LinkedBlockingDeque",
          "queue.LinkedTransferQueue",
          "queue.PriorityBlockingQueue",
          "queue.DelayQueue",
          "collection.ConcurrentHashMap",
          "collection.ConcurrentSkipListMap",
          "collection.ConcurrentSkipListSet",
          "collection.CopyOnWriteArrayList",
          "collection.CopyOnWriteArraySet");

  /** It suits every collection. It is no record, since JOL cannot look into those. */
  private static final class Element implements Delayed {
    private final int number;

    Element(int number) {
      this.number = number;
    }

    @Override
    public long getDelay(TimeUnit unit) {
      return 0;
    }

    @Override
    public int compareTo(Delayed other) {
      return Integer.compare(number, ((Element) other).number);
    }
  }

  private Footprints() {}

  static String csv() {
    StringBuilder text = new StringBuilder("class,heddleBytes,jdkBytes,ratio\n");
    for (String name : CLASSES) {
      String simple = name.substring(name.indexOf('.') + 1);
      double ours = bytesPerElement("org.heddle." + name);
      double theirs = bytesPerElement("java.util.concurrent." + simple);
      text.append(
          String.format(Locale.ROOT, "%s,%.1f,%.1f,%.2f\n", simple, ours, theirs, ours / theirs));
    }
    return text.toString();
  }

  private static double bytesPerElement(String className) {
    return SIZES.stream()
        .mapToDouble(
            size -> {
              Object[] elements = IntStream.range(0, size).mapToObj(Element::new).toArray();
              long bytes =
                  GraphLayout.parseInstance(filled(className, elements)).totalSize()
                      - GraphLayout.parseInstance(elements).totalSize();
              return (double) bytes / size;
            })
        .average()
        .orElseThrow();
  }

  @SuppressWarnings("unchecked") // Each of the classes takes an Element.
  private static Object filled(String className, Object[] elements) {
    try {
      Class<?> type = Class.forName(className);
      Object container =
          className.endsWith(".ArrayBlockingQueue")
              ? type.getConstructor(int.class).newInstance(elements.length)
              : type.getConstructor().newInstance();
      for (Object element : elements) {
        if (container instanceof Map<?, ?>) {
          ((Map<Object, Object>) container).put(element, element);
        } else {
          ((Collection<Object>) container).add(element);
        }
      }
      return container;
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("cannot make a " + className, e);
    }
  }
}
