package org.heddle.testbed.child;

import java.io.PrintStream;
import java.lang.reflect.InvocationTargetException;
import java.time.Duration;
import java.util.Arrays;
import java.util.concurrent.locks.LockSupport;

/**
 * Starts every child JVM. A parent that is killed outright cannot end its children, so each child
 * watches for that itself.
 */
public final class ChildMain {
  private static final int FAILED = 70;
  private static final Duration WATCH_INTERVAL = Duration.ofMillis(250);

  private ChildMain() {}

  /**
   * Takes the parent's process id, a main class and its arguments. Exits when that main returns.
   */
  public static void main(String[] arguments) throws ReflectiveOperationException {
    long parent = Long.parseLong(arguments[0]);
    Thread watchdog = new Thread(() -> dieWithParent(parent), "heddle-watchdog");
    watchdog.setDaemon(true);
    watchdog.start();
    PrintStream log = System.out; // The main class may replace it.
    int code = 0;
    try {
      Object rest = Arrays.copyOfRange(arguments, 2, arguments.length);
      Class.forName(arguments[1]).getMethod("main", String[].class).invoke(null, rest);
    } catch (InvocationTargetException e) {
      e.getTargetException().printStackTrace(log);
      log.println(e.getTargetException());
      code = FAILED;
    }
    endDescendants();
    System.exit(code);
  }

  private static void dieWithParent(long parent) {
    while (ProcessHandle.current().parent().filter(p -> p.pid() == parent).isPresent()) {
      LockSupport.parkNanos(WATCH_INTERVAL.toNanos());
    }
    endDescendants();
    Runtime.getRuntime().halt(FAILED);
  }

  private static void endDescendants() {
    ProcessHandle.current().descendants().forEach(ProcessHandle::destroyForcibly);
  }
}
