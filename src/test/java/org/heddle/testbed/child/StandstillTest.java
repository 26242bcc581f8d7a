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

class StandstillTest {
  private final Standstill standstill = new Standstill(Duration.ofNanos(10), 100);

  @Test
  void theLimitRunsFromTheStart() {
    assertFalse(standstill.isTooLong(0, 109));
    assertTrue(standstill.isTooLong(0, 110));
  }

  @Test
  void aVerdictStartsTheLimitAnewAndAMilestoneDoesNot(@TempDir Path folder) {
    Mail mail = new Mail(folder);
    Verdict holds = Verdict.holds("", Map.of());
    mail.sendVerdicts(List.of(holds));
    assertFalse(standstill.isTooLong(mail.repliesLength(), 110));
    mail.sendVerdicts(List.of(holds, holds));
    assertFalse(standstill.isTooLong(mail.repliesLength(), 120));
    mail.sendMilestone("some of it");
    assertTrue(standstill.isTooLong(mail.repliesLength(), 130));
  }
}
