package app;

import static org.junit.jupiter.api.Assertions.*;
import static org.mockito.Mockito.*;

import java.io.*;
import java.nio.file.*;
import java.time.*;
import java.util.*;
import java.util.concurrent.*;
import java.util.stream.*;
import org.heddle.testbed.explore.Explore;
import org.heddle.testbed.verify.Verify;
import org.junit.jupiter.api.*;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.mockito.*;
import org.mockito.junit.jupiter.MockitoExtension;
import org.slf4j.*;

/** Each test's name begins with what JUnit should make of it. */
@ExtendWith(MockitoExtension.class)
class CacheTest {
  static final Logger LOG = LoggerFactory.getLogger(CacheTest.class);

  @Mock Cache.Store store;
  @InjectMocks Cache cache;
  @TempDir Path folder;
  int setUps;
  int expectedSetUps = 1;

  static void twice(Runnable task) {
    CompletableFuture.allOf(CompletableFuture.runAsync(task), CompletableFuture.runAsync(task))
        .join();
  }

  @BeforeEach
  void setUp() {
    assertEquals(0, folder.toFile().list().length);
    setUps++;
  }

  @AfterEach
  void tearDown() {
    assertEquals(expectedSetUps, setUps, "after each");
  }

  @Explore(runs = 60)
  void passesWithALockAMockALoggerAndAFile() throws IOException {
    when(store.load()).thenReturn(7);
    Files.writeString(folder.resolve("file"), "left behind");
    twice(
        () -> {
          MDC.put("value", "" + cache.getLocked());
          LOG.info("printed only by a failing run");
          assertEquals("7", MDC.get("value"));
        });
    verify(store).load();
  }

  @Explore
  void failsWithoutTheLock() {
    twice(cache::get);
    verify(store).load();
  }

  @Explore
  void failsInASpy() {
    List<Integer> list = spy(new ArrayList<>());
    twice(() -> list.add(1));
    assert list.size() == 2;
  }

  @Explore
  void failsAfterEach() {
    expectedSetUps = 3;
    twice(() -> setUps++);
  }

  @Explore
  void errsOnOneThread() {}

  @Explore(replay = "nonsense")
  void errsWithABadToken() {}

  @Test
  void passesOnTheRealClock() {
    assertNotEquals(Instant.parse("2025-01-01T00:00:00Z"), Instant.now());
  }

  @Test
  void passesVerify() {
    Verify.factory(() -> new Tally())
        .replay("linearizable")
        .thread("add(1)")
        .thread("add(1)")
        .preemptions(1)
        .assertHolds();
  }

  static class Tally extends CopyOnWriteArraySet<Integer> {}

  @Nested
  class Inner {
    @Explore
    void failsOnAFile(@TempDir Path other) {
      File file = other.resolve("claim").toFile();
      twice(() -> assertTrue(file.exists() || file.mkdir()));
    }
  }
}
