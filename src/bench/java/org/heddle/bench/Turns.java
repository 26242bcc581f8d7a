package org.heddle.bench;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.UnixDomainSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.SocketChannel;
import java.util.List;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.infra.IterationParams;
import org.openjdk.jmh.profile.InternalProfiler;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.results.ScalarResult;
import org.openjdk.jmh.runner.IterationType;

/**
 * In a fork: holds each iteration back until {@link ForkPair} says that the other fork is waiting.
 * A fork asks for a turn with one byte, which also ends its last turn, and gets it with one.
 */
public final class Turns implements InternalProfiler {
  private final String socket;
  private SocketChannel host;
  private int warmUps;

  public Turns(String socket) {
    this.socket = socket;
  }

  @Override
  public String getDescription() {
    return "Takes turns with another fork";
  }

  /** Only the last warm-up takes a turn. Before that, the two forks load and compile together. */
  @Override
  public void beforeIteration(BenchmarkParams benchmark, IterationParams iteration) {
    if (iteration.getType() == IterationType.WARMUP && ++warmUps < iteration.getCount()) {
      return;
    }
    try {
      if (host == null) {
        host = SocketChannel.open(UnixDomainSocketAddress.of(socket));
      }
      host.write(ByteBuffer.allocate(1));
      if (host.read(ByteBuffer.allocate(1)) < 0) {
        throw new IOException("The other fork of the pair has failed");
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public List<ScalarResult> afterIteration(
      BenchmarkParams benchmark, IterationParams iteration, IterationResult result) {
    return List.of();
  }
}
