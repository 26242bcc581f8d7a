package org.heddle.testbed.lincheck;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.lang.reflect.InvocationTargetException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.heddle.testbed.check.CodeCheck;
import org.heddle.testbed.check.Depth;
import org.heddle.testbed.check.Engine;
import org.heddle.testbed.check.Verdict;
import org.jetbrains.lincheck.LincheckAssertionError;

/**
 * One test method of a {@link LincheckSpec}, called as JUnit would call it. It reads the system
 * property {@code depth}, and once Lincheck has found nothing it prints a line that begins with
 * {@code Searched}. A test that returns without that line has shown nothing.
 */
public record SpecCheck(String className, String method) implements CodeCheck {
  static final String STRESS = "stress";

  private static final String SEARCHED = "Searched ";
  private static final String NOT_MODELLED =
      "; sequentially consistent memory, wake-ups and timeouts not checked";

  @Override
  public Engine engine() {
    return Engine.LINCHECK;
  }

  /** The test as Maven's {@code -Dtest} takes it. */
  @Override
  public String label() {
    return className.substring(className.lastIndexOf('.') + 1) + "#" + method;
  }

  @Override
  public boolean samples() {
    return method.equals(STRESS);
  }

  @Override
  public Verdict run(Depth depth) {
    System.setProperty("depth", depth.toString());
    LincheckLog log = LincheckLog.open();
    PrintStream console = System.out;
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    System.setOut(new PrintStream(printed, true, StandardCharsets.UTF_8));
    try {
      Class<?> spec = Class.forName(className);
      spec.getMethod(method).invoke(spec.getConstructor().newInstance());
    } catch (InvocationTargetException e) {
      if (e.getCause() instanceof LincheckAssertionError failure) {
        return FailureReport.verdictOf(String.valueOf(failure.getMessage()));
      }
      return Verdict.brokenDown(e.getTargetException());
    } catch (ReflectiveOperationException e) {
      return Verdict.inconclusive("the spec cannot be run: " + e);
    } finally {
      System.setOut(console);
    }
    Optional<String> warning = log.firstWarning();
    if (warning.isPresent()) {
      return Verdict.inconclusive("Lincheck reports " + warning.get());
    }
    List<String> searched =
        printed
            .toString(StandardCharsets.UTF_8)
            .lines()
            .filter(line -> line.startsWith(SEARCHED))
            .map(line -> line.substring(SEARCHED.length()))
            .toList();
    return searched.isEmpty()
        ? Verdict.inconclusive("the test ended without saying what it had searched")
        : Verdict.holds(String.join("; ", searched) + (samples() ? "" : NOT_MODELLED), Map.of());
  }
}
