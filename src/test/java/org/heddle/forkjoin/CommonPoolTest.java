package org.heddle.forkjoin;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.Properties;
import org.junit.jupiter.api.Test;

class CommonPoolTest extends PoolFixture {
  private static final String OURS = "org.heddle.forkjoin.ForkJoinPool.common.";
  private static final String JDKS = "java.util.concurrent.ForkJoinPool.common.";

  /** Joins some work, and leaves more that never ends. */
  public static final class Program {
    private Program() {}

    public static void main(String[] arguments) {
      ForkJoinPool common = ForkJoinPool.commonPool();
      int result = new Fibonacci(12).fork().join();
      ForkJoinTask<Integer> unjoined = new Fibonacci(5).fork();
      ForkJoinTask.helpQuiesce();
      System.out.print(result + " " + unjoined.isDone() + " " + (common.getPoolSize() > 0));
      common.execute(() -> new Fibonacci(1).quietlyJoin());
    }
  }

  public static final class Factory implements ForkJoinPool.ForkJoinWorkerThreadFactory {
    @Override
    public ForkJoinWorkerThread newThread(ForkJoinPool pool) {
      return null;
    }
  }

  @Test
  void doesNotKeepTheJvmAlive() throws Exception {
    assertEquals("144 true true", outputWith(OURS + "parallelism=2"));
  }

  @Test
  void withoutThreadsItsWaitersDoTheWork() throws Exception {
    assertEquals("144 true false", outputWith(JDKS + "parallelism=0"));
  }

  private static String outputWith(String property) throws Exception {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    Process child =
        new ProcessBuilder(
                java,
                "-D" + property,
                "-cp",
                System.getProperty("java.class.path"),
                Program.class.getName())
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    try {
      assertTrue(child.waitFor(25, SECONDS), "the JVM exits");
      return new String(child.getInputStream().readAllBytes(), UTF_8);
    } finally {
      child.destroyForcibly();
    }
  }

  @Test
  void cannotBeShutDown() throws Exception {
    ForkJoinPool common = ForkJoinPool.commonPool();
    common.shutdown();
    assertEquals(List.of(), common.shutdownNow());
    common.close();
    assertFalse(common.isShutdown());
    assertFalse(common.awaitTermination(20, SECONDS));
    assertSame(common, common.submit(() -> ForkJoinTask.getPool()).get(20, SECONDS));
    assertEquals(common.getParallelism(), ForkJoinPool.getCommonPoolParallelism());
  }

  @Test
  void readsItsSettings() {
    assertEquals(
        3, configured(OURS + "parallelism", "3", JDKS + "parallelism", "5").getParallelism());
    assertInstanceOf(
        Factory.class, configured(OURS + "threadFactory", Factory.class.getName()).getFactory());
    for (String name :
        List.of("parallelism", "maximumSpares", "threadFactory", "exceptionHandler")) {
      var refusal =
          assertThrows(
              IllegalArgumentException.class, () -> configured(OURS + name, "java.lang.String"));
      assertTrue(refusal.getMessage().startsWith(OURS + name), refusal::getMessage);
    }
  }

  @Test
  void passesOverTheJdksSettingsWhereTheyMakeNoSense() {
    int usual = configured().getParallelism();
    for (String malformed : List.of("many", "", " 3", "99999999999")) {
      assertEquals(usual, configured(JDKS + "parallelism", malformed).getParallelism());
      assertEquals(usual, configured(JDKS + "maximumSpares", malformed).getParallelism());
    }
    assertEquals(usual + 2, configured(JDKS + "parallelism", "+" + (usual + 2)).getParallelism());
    for (String unfit : List.of("java.lang.String", "no.such.Class")) {
      assertSame(
          ForkJoinPool.defaultForkJoinWorkerThreadFactory,
          configured(JDKS + "threadFactory", unfit).getFactory());
      assertNull(configured(JDKS + "exceptionHandler", unfit).getUncaughtExceptionHandler());
    }
  }

  @Test
  void takesOneOfItsOwnFactoriesFromTheJdksSetting() {
    assertInstanceOf(
        Factory.class, configured(JDKS + "threadFactory", Factory.class.getName()).getFactory());
  }

  private static ForkJoinPool configured(String... keysAndValues) {
    var settings = new Properties();
    for (int i = 0; i < keysAndValues.length; i += 2) {
      settings.setProperty(keysAndValues[i], keysAndValues[i + 1]);
    }
    return CommonPool.configuredBy(settings);
  }
}
