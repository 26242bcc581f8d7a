package org.heddle.bench;

import java.io.IOException;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.options.Options;

/**
 * The results of two forks that were alive together, and ran their short iterations in {@link
 * Turns}. A machine's speed changes from one second to the next, and so it changes for both.
 */
record ForkPair(RunResult heddle, RunResult reference) {
  static ForkPair run(Experiment experiment, Options given)
      throws IOException, InterruptedException, ExecutionException {
    // JMH's lock is there to keep two runs from disturbing each other, which the turns do here.
    System.setProperty("jmh.ignoreLock", "true");
    Path folder = Files.createTempDirectory("heddle-bench");
    Path socket = folder.resolve("turns");
    try (ServerSocketChannel server = ServerSocketChannel.open(StandardProtocolFamily.UNIX)) {
      server.bind(UnixDomainSocketAddress.of(socket));
      Future<RunResult> heddle = start(experiment, Experiment.HEDDLE, given, server, socket);
      Future<RunResult> other = start(experiment, experiment.reference(), given, server, socket);
      try (SocketChannel first = server.accept();
          SocketChannel second = server.accept()) {
        alternate(first, second);
      } catch (ClosedChannelException aForkEndedEarly) {
        // Its future says why.
      }
      return new ForkPair(heddle.get(), other.get());
    } finally {
      Files.deleteIfExists(socket);
      Files.delete(folder);
    }
  }

  Ratio.Pair scores() {
    return new Ratio.Pair(scoreOf(heddle), scoreOf(reference));
  }

  private static Ratio.Score scoreOf(RunResult fork) {
    return new Ratio.Score(
        fork.getAggregatedResult().getIterationResults().stream()
            .map(turn -> turn.getPrimaryResult().getScore())
            .toList(),
        fork.getSecondaryResults().get(ProcessorTime.LABEL).getScore());
  }

  /** The end of a fork closes the server, so that nobody waits for one that failed to connect. */
  private static Future<RunResult> start(
      Experiment experiment, String impl, Options given, ServerSocketChannel server, Path socket) {
    var fork =
        new FutureTask<>(
            () -> {
              try (server) {
                return experiment.fork(impl, given, socket);
              }
            });
    new Thread(fork, "fork-" + impl).start();
    return fork;
  }

  private static void alternate(SocketChannel first, SocketChannel second) throws IOException {
    boolean firstWaits = asksForTurn(first);
    boolean secondWaits = asksForTurn(second);
    while (firstWaits || secondWaits) {
      firstWaits = firstWaits && giveTurn(first);
      secondWaits = secondWaits && giveTurn(second);
    }
  }

  /** Returns when the turn is over, and says whether the fork wants another. */
  private static boolean giveTurn(SocketChannel fork) throws IOException {
    fork.write(ByteBuffer.allocate(1));
    return asksForTurn(fork);
  }

  private static boolean asksForTurn(SocketChannel fork) throws IOException {
    return fork.read(ByteBuffer.allocate(1)) > 0;
  }
}
