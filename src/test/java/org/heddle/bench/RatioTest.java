package org.heddle.bench;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The arithmetic behind the published figures. */
class RatioTest {
  /** Heddle keeps two processors busy, and the reference one, which makes one call. */
  private static Ratio row(String parameter, double... speeds) {
    return new Ratio(
        new Experiment("org.heddle.bench.MapBenchmark.fill", parameter, 2, Experiment.JDK),
        Arrays.stream(speeds).mapToObj(speed -> pair(List.of(speed), List.of(1.0))).toList());
  }

  private static Ratio.Pair pair(List<Double> heddle, List<Double> reference) {
    return new Ratio.Pair(new Ratio.Score(heddle, 2), new Ratio.Score(reference, 1));
  }

  @Test
  void aTurnIsComparedWithTheOtherForksTurnBesideIt() {
    // The machine slows down for both, and takes one turn away from the reference alone.
    assertEquals(
        2, pair(List.of(8.0, 8.0, 8.0, 2.0, 2.0), List.of(4.0, 4.0, 0.1, 1.0, 1.0)).ratio());
  }

  @Test
  void anOutlierMovesNeitherTheRatioNorItsQuartiles() {
    List<String> lines =
        RatioTables.csv(List.of(row("", 118, 1.0, 0.2, 1.1, 0.9))).lines().toList();

    assertTrue(lines.get(0).startsWith("benchmark,threads,ratio,"));
    assertEquals("Map.fill,2,1.000,0.900,1.100,5,0.500,2.00,1.00", lines.get(1));
  }

  @Test
  void morePairsAreAskedForByTheirSpreadAndNotTheirValue() {
    assertTrue(row("", 1, 1, 1).needsAnotherPair());
    assertFalse(row("", 0.1, 0.3, 0.31, 0.32, 2).needsAnotherPair());
    assertTrue(row("", 2, 3, 4, 5, 6).needsAnotherPair());
    assertFalse(row("", 1, 2, 3, 4, 5, 6, 7, 8, 9).needsAnotherPair());
  }

  @Test
  void growthComparesARowWithThatOfTenTimesTheSize() {
    assertEquals(
        List.of("benchmark,heddleGrowth,referenceGrowth", "Map.fill:size=30,100.0,1.0"),
        RatioTables.growthCsv(List.of(row("size=30", 50), row("size=300", 0.5))).lines().toList());
  }

  @Test
  void aRunIsComparedWithTheRowsThatTheLastOneHad() {
    List<String> earlier =
        List.of("benchmark,threads,ratio", "Map.fill:a=1,2,1.000", "Map.fill:a=2,2,1.000");

    assertEquals(
        "1 of 2 rows agree within 20% with the run before",
        RatioTables.agreement(List.of(row("a=1", 1.15), row("a=2", 0.8), row("a=3", 1)), earlier));
  }
}
