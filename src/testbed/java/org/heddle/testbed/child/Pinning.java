package org.heddle.testbed.child;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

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

  /** How many children of this JVM are on each processor. Guarded by itself. */
  private static final Map<Integer, Integer> CHILDREN = new HashMap<>();

  /** Of those with the fewest children, the first is taken. */
  private final List<Integer> processors;

  /**
   * One child's use of a processor.
   *
   * @param processor null if the child is not pinned
   */
  record Lease(@Nullable Integer processor) implements AutoCloseable {
    /** What goes before the child's command. */
    List<String> command() {
      return processor == null ? List.of() : List.of("taskset", "-c", processor.toString());
    }

    @Override
    public void close() {
      if (processor != null) {
        synchronized (CHILDREN) {
          CHILDREN.merge(processor, -1, Integer::sum);
        }
      }
    }
  }

  Pinning(List<Integer> processors) {
    this.processors = processors;
  }

  /**
   * Pins only if so many children take every processor that this process may use. With fewer, two
   * runs on one machine would pick the same processors and leave the rest idle.
   */
  public static Pinning among(int children) {
    try {
      List<Integer> allowed = allowed();
      return children > 1 && allowed.size() == children && canPin(allowed.get(0))
          ? new Pinning(allowed)
          : NONE;
    } catch (IOException notLinuxOrNoTaskset) {
      return NONE;
    }
  }

  /**
   * For one child that works while the caller waits: the processor that the caller is on, unless
   * another has fewer of this JVM's children.
   */
  public static Pinning here() {
    try {
      String status = Files.readString(Path.of("/proc/thread-self/stat"));
      String[] fields = status.substring(status.lastIndexOf(')') + 2).split(" ", -1);
      int processor = Integer.parseInt(fields[PROCESSOR_FIELD]);
      return canPin(processor)
          ? new Pinning(Stream.concat(Stream.of(processor), allowed().stream()).toList())
          : NONE;
    } catch (IOException | IndexOutOfBoundsException | NumberFormatException notLinuxOrNoTaskset) {
      return NONE;
    }
  }

  /** Lends a processor for one child. The function gets what goes before the child's command. */
  public <R> R lend(Function<List<String>, R> child) {
    try (Lease lease = lease()) {
      return child.apply(lease.command());
    }
  }

  Lease lease() {
    synchronized (CHILDREN) {
      Optional<Integer> freest =
          processors.stream().min(Comparator.comparingInt(each -> CHILDREN.getOrDefault(each, 0)));
      freest.ifPresent(processor -> CHILDREN.merge(processor, 1, Integer::sum));
      return new Lease(freest.orElse(null));
    }
  }

  private static List<Integer> allowed() throws IOException {
    return allowedIn(Files.readAllLines(Path.of("/proc/self/status")));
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
