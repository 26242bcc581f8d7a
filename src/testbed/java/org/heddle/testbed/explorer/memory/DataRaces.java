package org.heddle.testbed.explorer.memory;

import java.lang.annotation.Annotation;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.stream.Stream;
import org.heddle.testbed.explorer.event.Event;
import org.heddle.testbed.explorer.event.Location;
import org.heddle.testbed.explorer.event.Mode;
import org.heddle.testbed.explorer.event.Site;
import org.heddle.testbed.explorer.runtime.SharedAccessFilter;
import org.heddle.testbed.explorer.runtime.TrustedCode;
import org.heddle.testbed.overlay.CarriedFiles;
import org.heddle.testbed.overlay.OverlayLoader;
import org.jspecify.annotations.Nullable;

/**
 * Finds <em>data races</em>: two accesses to one variable, of which at least one writes and at
 * least one is plain, and neither happens before the other.
 */
public final class DataRaces {
  /** The annotation of a method whose accesses race on purpose. */
  private static final String MARK = "org.heddle.internal.Racy";

  private static final IdentityHashMap<Site, Boolean> WATCHED = new IdentityHashMap<>();

  /** Two accesses that nothing orders. */
  public record Race(Event earlier, Event later) {}

  private DataRaces() {}

  /** Whether the event is an access by code that a race would be put down to. */
  static boolean isWatched(Event event) {
    return event.kind.isAccess()
        && event.mode != Mode.FINAL
        && !event.isTrusted
        && !event.isInTool
        && WATCHED.computeIfAbsent(event.site, DataRaces::isWatched);
  }

  /** Notes an access that the graph has been given, and returns a race that it is in. */
  static @Nullable Race add(ExecutionGraph graph, Event access, Location location) {
    ThreadView view = graph.viewOf(access.thread);
    List<Event> accesses = graph.variableOf(location).accesses;
    int own = -1;
    for (int index = 0; index < accesses.size(); index++) {
      Event other = accesses.get(index);
      if (other.thread == access.thread) {
        own =
            other.kind.writes == access.kind.writes
                    && other.mode == access.mode
                    && other.bytes == access.bytes
                ? index
                : own;
      } else if (conflict(other, access)
          && !view.knows(other)
          && SharedAccessFilter.isSharedState(access, location)) {
        return new Race(other, access);
      }
    }
    if (own < 0) {
      accesses.add(access);
    } else {
      accesses.set(own, access);
    }
    return null;
  }

  private static boolean conflict(Event first, Event second) {
    return (first.kind.writes || second.kind.writes)
        && (first.mode == Mode.PLAIN || second.mode == Mode.PLAIN)
        && (first.bytes & second.bytes) != 0;
  }

  /** A scenario's own races are how it looks for a fault, and show as wrong values. */
  private static boolean isWatched(Site site) {
    String type = site.className();
    if (!type.startsWith("org/heddle/")) {
      return !TrustedCode.keepsOwner(site);
    }
    return !type.matches("org/heddle/(testbed|stress)/.*")
        && !CarriedFiles.has("src/claims/java/" + site.file())
        && !isMarked(site);
  }

  /** The junit jar does not have the library, and so cannot name the annotation's class. */
  private static boolean covers(Annotation mark, Site site) {
    try {
      Object field = mark.annotationType().getMethod("readsOf").invoke(mark);
      return field.equals("") || (site.kind() == Site.Kind.READ && field.equals(site.member()));
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("the library's " + MARK + " is not the testbed's", e);
    }
  }

  private static boolean isMarked(Site site) {
    try {
      Class<?> type =
          Class.forName(site.className().replace('/', '.'), false, OverlayLoader.current());
      return Stream.of(type.getDeclaredMethods())
          .filter(method -> method.getName().equals(site.method()))
          .flatMap(method -> Stream.of(method.getAnnotations()))
          .anyMatch(
              annotation ->
                  annotation.annotationType().getName().equals(MARK) && covers(annotation, site));
    } catch (ClassNotFoundException inAnotherLoader) {
      return false;
    }
  }
}
