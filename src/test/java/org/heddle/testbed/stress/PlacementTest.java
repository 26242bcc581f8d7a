package org.heddle.testbed.stress;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.openjdk.jcstress.os.OSSupport;
import org.openjdk.jcstress.os.Scheduler;
import org.openjdk.jcstress.os.SchedulingClass;
import org.openjdk.jcstress.os.topology.PresetRegularTopology;
import org.openjdk.jcstress.os.topology.TopologyParseException;

/** jcstress's placement of actors, on machines other than this one. It pins them only on Linux. */
@EnabledOnOs(OS.LINUX)
class PlacementTest {
  @BeforeAll
  static void probeTheSystem() {
    OSSupport.init();
  }

  @Test
  void twoActorsRunOnTwoHyperthreadsOfOneCore() throws TopologyParseException {
    Scheduler scheduler = machine(1, 2);
    SchedulingClass placement = Placement.of(scheduler, 2, 2, 0).orElseThrow();
    assertNotNull(scheduler.tryAcquire(placement));
  }

  @Test
  void forksBeginOnSeparateCoresAndAlsoShareOne() throws TopologyParseException {
    Scheduler scheduler = machine(2, 2);
    assertEquals(
        List.of(2, 1, 2),
        IntStream.range(0, 3)
            .mapToObj(fork -> Placement.of(scheduler, 4, 2, fork).orElseThrow().numCores())
            .toList());
  }

  @Test
  void threeActorsDoNotFitTwoProcessors() throws TopologyParseException {
    assertTrue(Placement.of(machine(1, 2), 2, 3, 0).isEmpty());
  }

  private static Scheduler machine(int cores, int threadsPerCore) throws TopologyParseException {
    return new Scheduler(
        new PresetRegularTopology(1, cores, threadsPerCore), cores * threadsPerCore);
  }
}
