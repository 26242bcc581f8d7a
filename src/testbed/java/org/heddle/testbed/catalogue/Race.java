package org.heddle.testbed.catalogue;

import java.util.List;
import org.heddle.testbed.check.Engine;
import org.heddle.testbed.check.Failure;
import org.heddle.testbed.check.MemoryModel;
import org.heddle.testbed.overlay.Patch;

/**
 * A named fault: a patch to the library, and the claim that must then fail.
 *
 * @param statement the story
 * @param expectations one for each engine whose checks of the claim must catch it
 * @param needsWeakMemory whether jcstress can show it only on a processor that reorders more than
 *     x86
 * @param text the whole file, header included
 */
public record Race(
    String name,
    Claim breaks,
    String statement,
    String origin,
    List<Expectation> expectations,
    boolean needsWeakMemory,
    String text)
    implements Entry {

  /**
   * How one engine must catch the race.
   *
   * @param failure the only kind of violation that counts as a catch
   * @param shows text that the violation's summary must contain; may be empty
   */
  public record Expectation(Engine engine, Failure failure, String shows) {
    public boolean needsStaleReads() {
      return shows.startsWith(MemoryModel.ONLY_WEAK);
    }
  }

  @Override
  public Kind kind() {
    return Kind.RACE;
  }

  @Override
  public String subject() {
    return breaks.subject();
  }

  @Override
  public List<Engine> engines() {
    return expectations.stream().map(Expectation::engine).toList();
  }

  /** Reads the diff. */
  public Patch patch() {
    return Patch.parse("races/" + name + ".patch", text);
  }

  /** The lines of the diff, without the header. */
  public List<String> diffLines() {
    return text.lines()
        .dropWhile(line -> !line.startsWith("--- "))
        .filter(line -> !line.matches("(diff|index) .*"))
        .toList();
  }
}
