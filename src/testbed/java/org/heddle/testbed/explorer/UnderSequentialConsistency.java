package org.heddle.testbed.explorer;

import org.heddle.testbed.check.CodeCheck;
import org.heddle.testbed.check.Depth;
import org.heddle.testbed.check.Engine;
import org.heddle.testbed.check.MemoryModel;
import org.heddle.testbed.check.Verdict;
import org.heddle.testbed.explorer.memory.MemoryRules;

/** A check of calls that promise less than it asks once reads may be stale, such as plain ones. */
public record UnderSequentialConsistency(CodeCheck check) implements CodeCheck {
  @Override
  public Engine engine() {
    return check.engine();
  }

  @Override
  public Verdict run(Depth depth) {
    MemoryRules rules = MemoryRules.current();
    MemoryRules.use(MemoryModel.SC, rules.races());
    try {
      return check.run(depth);
    } finally {
      MemoryRules.use(rules.model(), rules.races());
    }
  }
}
