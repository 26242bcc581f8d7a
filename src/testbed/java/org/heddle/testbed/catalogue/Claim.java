package org.heddle.testbed.catalogue;

import java.util.List;
import org.heddle.testbed.check.Check;
import org.heddle.testbed.check.Engine;
import org.heddle.testbed.check.Failure;
import org.jspecify.annotations.Nullable;

/**
 * A guarantee with the checks that back it, or a non-claim with the checks that refute it.
 *
 * @param refutedBy for a non-claim, the kind of violation that each check must find
 */
public record Claim(
    String name,
    Class<?> type,
    String statement,
    List<Check> checks,
    @Nullable Failure refutedBy,
    Class<? extends Claims> declaredBy)
    implements Entry, Declared {

  @Override
  public Kind kind() {
    return refutedBy == null ? Kind.CLAIM : Kind.NON_CLAIM;
  }

  @Override
  public String subject() {
    return type.getSimpleName();
  }

  @Override
  public List<Engine> engines() {
    return checks.stream().map(Check::engine).distinct().sorted().toList();
  }
}
