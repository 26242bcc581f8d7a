package org.heddle.testbed.verify;

import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.heddle.testbed.catalogue.Claim;
import org.heddle.testbed.check.BadInputException;
import org.heddle.testbed.check.CheckCoverage;
import org.heddle.testbed.check.CodeCheck;
import org.heddle.testbed.check.Depth;
import org.heddle.testbed.check.Engine;
import org.heddle.testbed.check.Evidence;
import org.heddle.testbed.check.Verdict;
import org.heddle.testbed.explorer.runtime.CannotExploreException;
import org.heddle.testbed.explorer.runtime.NotApplicableError;

/**
 * The check of one claim that a contract makes of a subject.
 *
 * @param seconds about how long it takes at quick depth, so that the work can be shared out
 * @param check gives the verdict, or throws {@link NotApplicableError}. It runs only in a child
 *     JVM.
 */
record ContractCheck(
    Subject subject, String name, String statement, int seconds, Supplier<Verdict> check)
    implements CodeCheck {
  @Override
  public Engine engine() {
    return Engine.EXPLORER;
  }

  @Override
  public Verdict run(Depth depth) {
    subject.target.depth = depth;
    subject.claim = name;
    try {
      return check.get();
    } catch (NotApplicableError | BadInputException e) {
      throw e;
    } catch (CannotExploreException e) {
      return unlessBadInput(e.verdict(), Objects.requireNonNullElse(e.getCause(), e));
    } catch (RuntimeException | Error e) {
      String what =
          "the class cannot be made or checked: "
              + (e instanceof AssertionError ? e.getMessage() : e);
      return unlessBadInput(
          Verdict.inconclusive(what).with(Evidence.ofNotes(Evidence.stackOf(e))), e);
    }
  }

  @Override
  public CheckCoverage coverage() {
    return subject.coverage();
  }

  /** Whether it is about more than one thread. */
  boolean isConcurrent() {
    return !name.startsWith(ContractClaims.SEQUENTIAL);
  }

  Claim claim() {
    return new Claim(
        subject.target.simpleName + "." + name,
        subject.type,
        statement,
        List.of(this),
        null,
        ContractClaims.class);
  }

  private Verdict unlessBadInput(Verdict verdict, Throwable cause) {
    if (cause instanceof NoClassDefFoundError
        && cause.getCause() instanceof ClassNotFoundException missing) {
      throw new BadInputException(
          UserClass.missing(subject.target.className, String.valueOf(missing.getMessage())));
    }
    if (cause instanceof NoSuchMethodError || cause instanceof BadInputException) {
      throw new BadInputException(String.valueOf(cause.getMessage()));
    }
    return verdict;
  }
}
