package org.heddle.testbed.child;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Keeps each model-checking JVM on a processor of its own, with Linux's {@code taskset}. Such a JVM
 * runs one thread at a time and switches all the time, and waking a thread on another processor
 * costs far more than waking it on the same one.
 */
public final class Pinning {
  /** Leaves it to the system. */
  public static final Pinning NONE = new Pinning(List.of());

  private static final String ALLOWED = "Cpus_allowed_list:";

  /** In a thread's status, counted from the field after its name. */
  private static final int PROCESSOR_FIELD = 36;

  private final Queue<Integer> free;

  Pinning(List<Integer> processors) {
    free = new ConcurrentLinkedQueue<>(processors);
  }

  /**
   * Pins only if so many children take every processor that this process may use. With fewer, two
   * runs on one machine would pick the same processors and leave the rest idle.
   */
  public static Pinning among(int children) {
    try {
      List<Integer> allowed = allowedIn(Files.readAllLines(Path.of("/proc/self/status")));
      return children > 1 && allowed.size() == children && canPin(allowed.get(0))
          ? new Pinning(allowed)
          : NONE;
    } catch (IOException notLinuxOrNoTaskset) {
      return NONE;
    }
  }

  /** For one child that works while the caller waits: the processor that the caller is on. */
  static Pinning here() {
    try {
      String status = Files.readString(Path.of("/proc/thread-self/stat"));
      String[] fields = status.substring(status.lastIndexOf(')') + 2).split(" ", -1);
      int processor = Integer.parseInt(fields[PROCESSOR_FIELD]);
      return canPin(processor) ? new Pinning(List.of(processor)) : NONE;
    } catch (IOException | IndexOutOfBoundsException | NumberFormatException notLinuxOrNoTaskset) {
      return NONE;
    }
  }

  /** Lends a processor for one child. The function gets what goes before the child's command. */
  public <R> R lend(Function<List<String>, R> child) {
    Integer processor = free.poll();
    if (processor == null) {
      return child.apply(List.of());
    }
    try {
      return child.apply(List.of("taskset", "-c", processor.toString()));
    } finally {
      free.add(processor);
    }
  }

  /** Reads a list such as {@code 0-2,5} from the lines of a process's status. */
  static List<Integer> allowedIn(List<String> status) {
    return status.stream()
        .filter(line -> line.startsWith(ALLOWED))
        .flatMap(line -> Arrays.stream(line.substring(ALLOWED.length()).strip().split(",", -1)))
        .map(range -> range.split("-", -1))
        .flatMapToInt(
            ends ->
                IntStream.rangeClosed(
                    Integer.parseInt(ends[0]), Integer.parseInt(ends[ends.length - 1])))
        .boxed()
        .toList();
  }

  private static boolean canPin(int processor) throws IOException {
    ProcessBuilder trial = new ProcessBuilder("taskset", "-c", Integer.toString(processor), "true");
    return trial.start().onExit().join().exitValue() == 0;
  }
}
