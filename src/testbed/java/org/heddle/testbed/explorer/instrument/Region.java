package org.heddle.testbed.explorer.instrument;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The methods that tell the runtime when they are entered and left. */
public enum Region {
  /** A method of a logging or mocking library. */
  TOOL,
  /**
   * Mockito asks whether an object is a mock. It does so in each method of a class that any earlier
   * test has mocked, so this must be no step, or a schedule would depend on the other tests.
   */
  TOOL_QUERY,
  /** It sets up loggers, which outlast a run. So it is run as a class initializer is. */
  ONCE,
  /** A pool's worker has no task. */
  AWAITS_WORK,
  /** The queue of a scheduled pool waits for a task to be due. */
  AWAITS_DELAY;

  private static final List<String> TOOLS =
      List.of("ch/qos/logback/", "java/util/logging/", "org/mockito/", "org/slf4j/");

  private static final List<String> QUERIES =
      List.of(
          "org/mockito/internal/creation/bytebuddy/MockMethodAdvice.is",
          "org/mockito/internal/creation/bytebuddy/inject/MockMethodDispatcher.");

  private static final List<String> SET_UPS =
      List.of(
          "java/util/logging/LogManager.getLogManager",
          "java/util/logging/LogManager.initializeGlobalHandlers",
          "java/util/logging/Logger.demandLogger",
          "org/slf4j/LoggerFactory.get");

  private static final List<String> WAITS_FOR_WORK =
      List.of(
          "java/util/concurrent/ForkJoinPool.awaitWork",
          "java/util/concurrent/ThreadPoolExecutor.getTask",
          "org/heddle/executor/Worker.awaitTask",
          "org/heddle/forkjoin/Worker.rest");

  private static final List<String> WAITS_FOR_DELAY =
      List.of(
          "java/util/concurrent/ScheduledThreadPoolExecutor$DelayedWorkQueue.poll",
          "java/util/concurrent/ScheduledThreadPoolExecutor$DelayedWorkQueue.take",
          "org/heddle/executor/Timetable.poll",
          "org/heddle/executor/Timetable.take");

  /** Whether the class belongs to a logging or mocking library. */
  public static boolean isTool(String type) {
    return Visibility.startsWithAny(type, TOOLS);
  }

  static @Nullable Region of(String type, String method) {
    String name = type + "." + method;
    if (method.startsWith("<")) {
      return null; // The verifier allows no handler around a constructor's call of another.
    }
    if (Visibility.startsWithAny(name, SET_UPS)) {
      return ONCE;
    }
    if (isTool(type)) {
      return Visibility.startsWithAny(name, QUERIES) ? TOOL_QUERY : TOOL;
    }
    if (WAITS_FOR_WORK.contains(name)) {
      return AWAITS_WORK;
    }
    return WAITS_FOR_DELAY.contains(name) ? AWAITS_DELAY : null;
  }
}
