package org.heddle;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.io.IOException;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** Each public class of the library has the whole Java 17 API of its namesake in the JDK. */
class ApiParityTest {
  @TestFactory
  Stream<DynamicTest> everyClassHasItsNamesakesApi() throws Exception {
    return parityTests(Path.of("src/main/java"));
  }

  @Test
  void findingNoClassFails(@TempDir Path empty) {
    assertThrows(AssertionError.class, () -> parityTests(empty));
  }

  @Test
  void everyKindOfGapIsReported() {
    assertEquals(
        Set.of(
            "Semaphore: the type is final",
            "Semaphore: the type is \"static CLASS\", not \"CLASS\"",
            "Semaphore: is not a java.io.Serializable",
            "Semaphore: <init>(int, boolean) is missing",
            "Semaphore: release(int) is missing",
            "Semaphore: acquire() is \"void\", not \"void throws java.lang.InterruptedException\"",
            "Semaphore: drainPermits() is \"static int\", not \"int\"",
            "Semaphore: release() is not public",
            "Semaphore: availablePermits() is final",
            "Semaphore: isFair() is final",
            "Semaphore: isFair is hidden from reflection in " + Hidden.class.getName()),
        Set.copyOf(
            gaps(Semaphore.class).stream()
                .filter(gap -> !gap.matches(".*([aA]cquire.+|Queue.*|reduce.*) is missing"))
                .toList()));
  }

  @Test
  void nestedTypesAndGenericsAreCompared() {
    List<String> gaps = gaps(Flow.class);
    assertTrue(gaps.contains("Flow: Subscription is missing"), gaps::toString);
    assertTrue(
        gaps.contains(
            "Publisher: subscribe(org.heddle.ApiParityTest.Flow.Subscriber<? super T0>) is missing"),
        gaps::toString);
  }

  private static List<String> gaps(Class<?> type) {
    return new ApiComparison(List.of(type)).gaps(type);
  }

  private static Stream<DynamicTest> parityTests(Path sources) throws Exception {
    List<Class<?>> classes = publicClasses(sources);
    var comparison = new ApiComparison(classes);
    List<Class<?>> named =
        classes.stream().filter(c -> comparison.namesake(c).isPresent()).toList();
    assertFalse(named.isEmpty(), "No class with a namesake in the JDK under " + sources);
    return named.stream()
        .map(
            type ->
                dynamicTest(
                    type.getSimpleName(),
                    () -> assertEquals(Set.of(), Set.copyOf(comparison.gaps(type)))));
  }

  /** The sources say what the library is: on the class path, checks share its packages. */
  private static List<Class<?>> publicClasses(Path sources)
      throws IOException, ClassNotFoundException {
    List<Class<?>> classes = new ArrayList<>();
    try (Stream<Path> files = Files.walk(sources)) {
      for (Path file : files.sorted().toList()) {
        String name = sources.relativize(file).toString().replaceAll("[/\\\\]", ".");
        if (name.matches("org\\.heddle\\.(?!internal\\.)[\\w.]+\\.java")) {
          classes.add(Class.forName(name.substring(0, name.lastIndexOf('.'))));
        }
      }
    }
    classes.removeIf(type -> !Modifier.isPublic(type.getModifiers()));
    return classes;
  }

  static class Hidden {
    public final boolean isFair() {
      return false;
    }
  }

  /** Differs from the JDK's class in every way that a member can. */
  public static final class Semaphore extends Hidden {
    public Semaphore(int unusedPermits) {}

    public void acquire() {}

    public static int drainPermits() {
      return 0;
    }

    @SuppressWarnings("ProtectedMembersInFinalClass") // The fault to be found.
    protected void release() {}

    public final int availablePermits() {
      return 0;
    }
  }

  /** Lacks nested types, and a wildcard. */
  public static final class Flow {
    private Flow() {}

    public interface Subscriber<T> {}

    public interface Publisher<T> {
      void subscribe(Subscriber<T> subscriber);
    }
  }
}
