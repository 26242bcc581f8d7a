package org.heddle.testbed.child;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.heddle.testbed.check.Verdict;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StallTimerTest {
  private final StallTimer standstill = new StallTimer(Duration.ofNanos(10), 100);

  @Test
  void theLimitRunsFromTheStart() {
    assertFalse(standstill.isTooLong(0, 109));
    assertTrue(standstill.isTooLong(0, 110));
  }

  @Test
  void aVerdictStartsTheLimitAnewAndAMilestoneDoesNot(@TempDir Path folder) {
    Mailbox mailbox = new Mailbox(folder);
    Verdict holds = Verdict.holds("", Map.of());
    mailbox.sendVerdicts(List.of(holds));
    assertFalse(standstill.isTooLong(mailbox.repliesLength(), 110));
    mailbox.sendVerdicts(List.of(holds, holds));
    assertFalse(standstill.isTooLong(mailbox.repliesLength(), 120));
    mailbox.sendMilestone("some of it");
    assertTrue(standstill.isTooLong(mailbox.repliesLength(), 130));
  }
}
