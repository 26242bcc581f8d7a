package org.heddle.testbed.child;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;

/**
 * A scratch folder and the processes that work in it. Closing it ends the processes and deletes the
 * folder, and so does the end of this JVM, as on Ctrl-C.
 */
public final class Workspace implements AutoCloseable {
  private final Path root;
  private final Set<Process> running = new HashSet<>();
  private final Thread onExit = new Thread(this::cleanUp, "heddle-clean-up");
  private final Map<String, List<String>> flags = new TreeMap<>();
  private boolean closed;

  public Workspace() {
    try {
      root = Files.createTempDirectory("heddle");
    } catch (IOException e) {
      throw new UncheckedIOException("cannot make a scratch folder", e);
    }
    Runtime.getRuntime().addShutdownHook(onExit);
  }

  /** A new, empty folder. */
  public synchronized Path newFolder(String purpose) {
    requireOpen();
    try {
      return Files.createTempDirectory(root, purpose);
    } catch (IOException e) {
      throw new UncheckedIOException("cannot make a scratch folder", e);
    }
  }

  /** The one folder of this name, which is made if it is not there. */
  public synchronized Path sharedFolder(String name) {
    requireOpen();
    try {
      return Files.createDirectories(root.resolve(name));
    } catch (IOException e) {
      throw new UncheckedIOException("cannot make a scratch folder", e);
    }
  }

  /** The flags of the first JVM that ran in a folder of each purpose, by that purpose. */
  public synchronized Map<String, List<String>> flags() {
    return new TreeMap<>(flags);
  }

  synchronized void noteFlags(Path folder, List<String> used) {
    flags.putIfAbsent(folder.getFileName().toString().replaceFirst("\\d+$", ""), used);
  }

  synchronized Process start(ProcessBuilder builder) throws IOException {
    requireOpen();
    Process process = builder.start();
    running.add(process);
    return process;
  }

  /** Ends the process and all that it started, if they have not ended yet. */
  void end(Process process) {
    List<ProcessHandle> descendants = process.descendants().toList();
    process.destroyForcibly();
    descendants.forEach(ProcessHandle::destroyForcibly);
    Process unused = process.onExit().join();
    synchronized (this) {
      running.remove(process);
    }
  }

  /** Throws if the workspace has been closed, so that a child ended that way gives no verdict. */
  synchronized void requireOpen() {
    if (closed) {
      throw new CancellationException("the run was stopped");
    }
  }

  @Override
  public void close() {
    cleanUp();
    try {
      Runtime.getRuntime().removeShutdownHook(onExit);
    } catch (IllegalStateException shuttingDown) {
      // The hook has run or is running, and it does no harm.
    }
  }

  private synchronized void cleanUp() {
    closed = true;
    List.copyOf(running).forEach(this::end);
    try (Stream<Path> files = Files.walk(root)) {
      files.sorted(Comparator.reverseOrder()).forEach(file -> file.toFile().delete());
    } catch (IOException | UncheckedIOException alreadyGone) {
      // What is left is in the system's temporary folder, and no result depends on it.
    }
  }
}
