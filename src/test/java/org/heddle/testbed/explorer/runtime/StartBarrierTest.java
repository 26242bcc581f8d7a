package org.heddle.testbed.explorer.runtime;

import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;

import java.io.IOException;
import java.io.InputStream;
import org.junit.jupiter.api.Test;

class StartBarrierTest {
  /** Without it nothing is wrong, but a search may take three times as long. */
  @Test
  void lincheckStillHasTheBarrierThatIsTakenOut() throws IOException {
    try (InputStream runner =
        ClassLoader.getSystemResourceAsStream(StartBarrier.RUNNER + ".class")) {
      byte[] without = StartBarrier.removeFrom(runner.readAllBytes());
      assertNotNull(without);
      assertNull(StartBarrier.removeFrom(without));
    }
  }
}
