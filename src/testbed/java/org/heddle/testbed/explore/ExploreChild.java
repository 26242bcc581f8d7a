package org.heddle.testbed.explore;

import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Method;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.heddle.testbed.check.BadInputException;
import org.heddle.testbed.check.Verdict;
import org.heddle.testbed.child.WarmJvm;
import org.heddle.testbed.explore.jupiter.JupiterTest;
import org.heddle.testbed.explorer.body.Report;
import org.heddle.testbed.explorer.body.SearchOptions;
import org.heddle.testbed.explorer.body.TestBody;
import org.heddle.testbed.explorer.body.TestExplorer;
import org.heddle.testbed.explorer.runtime.CannotExploreException;
import org.heddle.testbed.explorer.runtime.Carriers;
import org.heddle.testbed.explorer.runtime.Initializers;
import org.heddle.testbed.explorer.runtime.Threads;
import org.jspecify.annotations.Nullable;

/** The main class of a child JVM that explores one test after another. */
public final class ExploreChild {
  private final Path folder;
  private final CapturedOutput output = new CapturedOutput();

  /**
   * @param deadline in milliseconds since the epoch, or 0 under a debugger
   * @param properties system properties, which are set unless this JVM has its own
   */
  record Request(
      TestMethod test, SearchOptions options, long deadline, Map<String, String> properties) {}

  /**
   * @param badInput what is wrong with the request, if there is no report
   * @param isSpent whether another test would not find this JVM as good as new
   */
  record Reply(@Nullable Report report, @Nullable String badInput, boolean isSpent) {}

  /** Nobody will ever type. */
  private static final class NoInput extends InputStream {
    @Override
    public int read() {
      throw Threads.cannotExplore(
          "the test reads standard input, and would be blocked in real I/O");
    }

    @Override
    public int read(byte[] bytes, int offset, int length) {
      return read();
    }
  }

  private ExploreChild(Path folder) {
    this.folder = folder;
  }

  /** Takes the folder of its mail. */
  public static void main(String[] arguments) throws IOException {
    ExploreChild child = new ExploreChild(Path.of(arguments[0]));
    InputStream requests = System.in;
    System.setIn(new NoInput());
    WarmJvm.serve(requests, child.folder, Request.class, child::answer);
  }

  private Reply answer(Request request) {
    request.properties().forEach(System.getProperties()::putIfAbsent);
    Carriers.TimeLimits timeLimits =
        request.deadline() == 0
            ? Carriers.TimeLimits.endless()
            : Carriers.TimeLimits.within(
                Duration.between(Instant.now(), Instant.ofEpochMilli(request.deadline())));
    System.setOut(output);
    System.setErr(output);
    try {
      Report report =
          new TestExplorer(bodyOf(request.test()), request.options(), timeLimits, output::drain)
              .explore();
      saveCoverage();
      // A class whose initializer has thrown or been cut short can never be used again.
      boolean isSpent =
          report.verdict().status() == Verdict.Status.INCONCLUSIVE
              || Carriers.isStuck()
              || Initializers.haveStartedThreads();
      return new Reply(report, null, isSpent);
    } catch (BadInputException e) {
      return new Reply(null, e.getMessage(), true);
    } catch (CannotExploreException e) {
      return new Reply(Report.of(e.verdict()), null, true);
    } catch (RuntimeException | Error e) {
      return new Reply(Report.of(Verdict.brokenDown(e)), null, true);
    }
  }

  private TestBody bodyOf(TestMethod test) {
    List<Class<?>> classes = test.loadClasses();
    Method method = test.loadMethod();
    return test.isJUnit()
        ? new JupiterTest(classes, method, folder.resolve("temp"))
        : new PlainMethod(classes.get(0), method);
  }

  /** This JVM is ended without warning, so JaCoCo cannot be left to write as it exits. */
  private static void saveCoverage() {
    try {
      Object agent = Class.forName("org.jacoco.agent.rt.RT").getMethod("getAgent").invoke(null);
      Class.forName("org.jacoco.agent.rt.IAgent")
          .getMethod("dump", boolean.class)
          .invoke(agent, true);
    } catch (ReflectiveOperationException notRunning) {
      // There is nothing to save.
    }
  }
}
