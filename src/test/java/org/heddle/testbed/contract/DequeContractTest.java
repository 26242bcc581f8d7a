package org.heddle.testbed.contract;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentLinkedDeque;
import org.heddle.testbed.catalogue.Catalogue;
import org.heddle.testbed.catalogue.Claims;
import org.heddle.testbed.catalogue.Declarations;
import org.heddle.testbed.check.Depth;
import org.heddle.testbed.check.Failure;
import org.heddle.testbed.check.Verdict;
import org.heddle.testbed.run.Gate;
import org.heddle.testbed.run.Progress;
import org.heddle.testbed.run.Result;
import org.heddle.testbed.run.Settings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** The contract finds a fault that nobody planted: JDK-8256833, in the JDK's own deque. */
public final class DequeContractTest implements Claims {
  /** A newer JDK may have repaired its deque. */
  private static final int NEWEST_JAVA_WITH_THE_FAULT = 25;

  @Override
  public void declare(Declarations declarations) {
    DequeContract contract = new DequeContract(() -> new ConcurrentLinkedDeque<>());
    declarations
        .about(ConcurrentLinkedDeque.class)
        .claim("linearizable", "Each call takes effect at one instant.", contract.linearizable());
  }

  @Test
  @Timeout(300)
  void theJdkDequeIsNotLinearizable() {
    assumeTrue(Runtime.version().feature() <= NEWEST_JAVA_WITH_THE_FAULT);
    Catalogue catalogue = new Catalogue(List.of(getClass().getName()), Map.of());
    Result result =
        new Gate(Settings.of(Depth.QUICK), Progress.SILENT).run(catalogue.entries()).get(0);
    Verdict verdict = result.findings().get(0).verdict();
    assertEquals(Failure.NOT_LINEARIZABLE, verdict.failure(), verdict.summary());
  }
}
