package org.heddle.bench;

import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** What every benchmark has: it runs once with Heddle's class and once with the JDK's. */
@State(Scope.Benchmark)
public abstract class Comparison extends Schedule {
  @Param({"heddle", "jdk"})
  public String impl;
}
