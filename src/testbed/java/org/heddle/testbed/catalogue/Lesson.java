package org.heddle.testbed.catalogue;

import java.util.List;
import java.util.stream.Stream;
import org.heddle.testbed.check.Check;
import org.heddle.testbed.check.Engine;
import org.heddle.testbed.check.Failure;

/**
 * A race that is a small program of its own, with its repaired twin.
 *
 * @param program the class whose source holds both, and is shown to the reader
 */
public record Lesson(
    String name,
    Class<?> program,
    String statement,
    List<Part> parts,
    Class<? extends Claims> declaredBy)
    implements Entry, Declared {

  /** One way in which the program fails. The repaired check must hold. */
  public record Part(
      String title, Failure failure, Check broken, Check repaired, boolean needsStaleReads) {
    public Part(String title, Failure failure, Check broken, Check repaired) {
      this(title, failure, broken, repaired, false);
    }

    /** The same, for a failure that no sequentially consistent run has. */
    public Part underWeakMemory() {
      return new Part(title, failure, broken, repaired, true);
    }
  }

  @Override
  public Kind kind() {
    return Kind.LESSON;
  }

  @Override
  public String subject() {
    return program.getSimpleName();
  }

  /** For each part, the broken check and then the repaired one. */
  @Override
  public List<Check> checks() {
    return parts.stream().flatMap(part -> Stream.of(part.broken(), part.repaired())).toList();
  }

  /** The part that one of this lesson's checks belongs to. */
  public Part partOf(CheckId check) {
    return parts.get(check.index() / 2);
  }

  /** Whether a lesson's check is of the broken program, and not of its twin. */
  public static boolean isBroken(CheckId check) {
    return check.index() % 2 == 0;
  }

  @Override
  public List<Engine> engines() {
    return checks().stream().map(Check::engine).distinct().sorted().toList();
  }
}
