package org.heddle.testbed.child;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;

/**
 * A child JVM that answers one request after another. Each is sent by {@link Mailbox}, and
 * announced by a byte on the child's standard input.
 */
public final class WarmJvm {
  private static final int POLL_MILLIS = 5;
  private static final int EXIT_SECONDS = 30;

  private final Workspace workspace;
  private final Path folder;
  private final Process process;
  private final Mailbox mailbox;
  private boolean timedOut;

  WarmJvm(Workspace workspace, Path folder, ProcessBuilder command) {
    this.workspace = workspace;
    this.folder = folder;
    mailbox = new Mailbox(folder);
    try {
      process =
          workspace.start(
              command
                  .redirectErrorStream(true)
                  .redirectOutput(folder.resolve(ChildJvm.LOG).toFile()));
    } catch (IOException e) {
      throw new UncheckedIOException("cannot run a child JVM", e);
    }
  }

  /** The child's end. It returns when the parent has no more to ask. */
  public static <Q> void serve(
      InputStream in, Path folder, Class<Q> type, Function<Q, Object> answer) throws IOException {
    Mailbox mailbox = new Mailbox(folder);
    while (in.read() >= 0) {
      mailbox.sendReplies(List.of(answer.apply(mailbox.request(type))));
    }
  }

  /** The child's answer. If it gives none in time, it is ended. */
  public <R> Optional<R> ask(Object request, Class<R[]> type, Duration limit) {
    return ask(request, type, limit, mailbox);
  }

  /** The same, where the time limit starts anew with each reply that the child puts in a mail. */
  public <R> Optional<R> ask(Object request, Class<R[]> type, Duration limit, Mailbox progress) {
    StallTimer standstill = new StallTimer(limit, System.nanoTime());
    mailbox.clearReplies();
    mailbox.sendRequest(request);
    try {
      process.getOutputStream().write(0);
      process.getOutputStream().flush();
      while (mailbox.repliesLength() == 0
          && !timedOut
          && !process.waitFor(POLL_MILLIS, TimeUnit.MILLISECONDS)) {
        timedOut = standstill.isTooLong(progress.repliesLength(), System.nanoTime());
      }
    } catch (IOException hasEnded) {
      // What it printed says why.
    } catch (InterruptedException e) {
      throw cancel();
    }
    Optional<R> reply = mailbox.replies(type).stream().findFirst();
    if (reply.isEmpty() || timedOut) {
      end();
    }
    workspace.requireOpen();
    return reply;
  }

  /** Waits until the child has printed the text. Returns false if it ends first. */
  public boolean awaitOutput(String text) {
    try {
      while (!output().contains(text)) {
        if (process.waitFor(POLL_MILLIS, TimeUnit.MILLISECONDS)) {
          return false;
        }
      }
      return true;
    } catch (InterruptedException e) {
      throw cancel();
    }
  }

  /** How it ended, once it has. */
  public ChildJvm.Exit exit(Duration limit) {
    return new ChildJvm.Exit(timedOut, process.exitValue(), limit, output());
  }

  public boolean isAlive() {
    return process.isAlive();
  }

  /** Tells the child that no more will be asked, and gives it some time to exit by itself. */
  public void finish() {
    try {
      process.getOutputStream().close();
      process.waitFor(EXIT_SECONDS, TimeUnit.SECONDS);
    } catch (IOException hasEnded) {
      // There is nothing to wait for.
    } catch (InterruptedException e) {
      throw cancel();
    }
    end();
  }

  /** Runs the action once the child has ended. */
  void whenEnded(Runnable action) {
    var unused = process.onExit().thenRun(action);
  }

  public void end() {
    workspace.end(process);
  }

  private String output() {
    try {
      return ChildJvm.tail(folder.resolve(ChildJvm.LOG));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private CancellationException cancel() {
    end();
    return Waits.interrupted();
  }
}
