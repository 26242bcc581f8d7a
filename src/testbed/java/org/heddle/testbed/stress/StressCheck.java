package org.heddle.testbed.stress;

import java.util.Objects;
import java.util.function.Supplier;
import org.heddle.testbed.catalogue.CheckId;
import org.heddle.testbed.check.Check;
import org.heddle.testbed.check.Engine;
import org.jspecify.annotations.Nullable;

/**
 * A jcstress test. Its class is public and not final, with public actors. An outcome that it marks
 * {@code FORBIDDEN}, or does not list, is a violation. Keep to two actors and an arbiter: jcstress
 * drops a test with more actors than there are processors, and the check is then inconclusive.
 *
 * @param factory makes the one argument of the test's constructor, if it has one
 */
public record StressCheck(Class<?> test, @Nullable Supplier<?> factory) implements Check {
  /** A test whose constructor has no parameters. */
  public static StressCheck of(Class<?> test) {
    return new StressCheck(test, null);
  }

  /** A test of a contract: its constructor is given a new object to test. */
  public static StressCheck of(Class<?> test, Supplier<?> factory) {
    return new StressCheck(test, factory);
  }

  /** Finds a check's factory again in one of jcstress's JVMs. Generated code calls this. */
  public static Supplier<?> factoryOf(String declaredBy, String entry, int index) {
    StressCheck check = (StressCheck) new CheckId(declaredBy, entry, index).resolve();
    return Objects.requireNonNull(check.factory());
  }

  @Override
  public Engine engine() {
    return Engine.JCSTRESS;
  }

  @Override
  public boolean samples() {
    return true;
  }
}
