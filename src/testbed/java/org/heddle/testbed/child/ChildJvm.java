package org.heddle.testbed.child;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.LongSupplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.heddle.testbed.check.Evidence;
import org.heddle.testbed.check.Machine;
import org.heddle.testbed.check.Verdict;

/**
 * Runs main classes in JVMs of their own, with a limit on time and memory.
 *
 * @param userArguments the user's JVM options. They come after ours, so that they win.
 * @param libraries what goes behind the testbed's own class path
 */
public record ChildJvm(
    Workspace workspace, Duration timeLimit, List<String> userArguments, List<Path> libraries) {
  private static final String HEAP_LIMIT = "-Xmx2g";

  /**
   * Children live for seconds, and would spend a sixth of that verifying what javac compiled. Not
   * for Lincheck: a JVM that does not verify drops the stack maps that it instruments by.
   */
  public static final List<String> QUICK_START =
      List.of("-XX:+UnlockDiagnosticVMOptions", "-XX:-BytecodeVerificationRemote");

  /**
   * On a virtual machine, a young JVM spends a tenth of its time on page faults. This is empty
   * unless Linux gives huge pages to those who ask.
   */
  private static final List<String> HUGE_PAGES =
      Machine.hasHugePagesOnRequest() ? List.of("-XX:+UseTransparentHugePages") : List.of();

  /** What the JVM says of each intrinsic that the explorer has switched off. */
  private static final String NO_INTRINSIC = "Compiler intrinsic is defined";

  static final String LOG = "output.log";

  private static final int OUTPUT_KEPT = 1 << 20;
  private static final int LAST_WORDS = 10;
  private static final int POLL_MILLIS = 200;

  /**
   * How a child ended.
   *
   * @param output the end of what it printed
   */
  public record Exit(boolean timedOut, int code, Duration timeLimit, String output) {
    /** The same as the next, with advice for the user whose code it ran. */
    public Verdict withAdvice() {
      Verdict verdict = withoutVerdict();
      String advice =
          timedOut
              ? "Raise the time limit"
              : output.contains("OutOfMemoryError")
                  ? "The code allocates without end, or needs a higher -Xmx. Nothing is collected during a run"
                  : "The code may have ended or crashed it";
      return Verdict.inconclusive(verdict.summary() + ". " + advice).with(verdict.evidence());
    }

    /** The verdict of a child that gave none of its own. */
    public Verdict withoutVerdict() {
      List<String> lines =
          output.lines().filter(line -> !line.isBlank() && !line.startsWith(NO_INTRINSIC)).toList();
      String cause = "the child JVM ended with exit code " + code + " and no verdict";
      if (timedOut) {
        cause = "the search was not finished within the limit of " + timeLimit.toSeconds() + " s";
      } else if (output.contains("OutOfMemoryError")) {
        cause = "the child JVM ran out of memory";
      }
      return Verdict.inconclusive(cause)
          .with(
              Evidence.ofNotes(
                  lines.subList(Math.max(0, lines.size() - LAST_WORDS), lines.size())));
    }
  }

  public ChildJvm(Workspace workspace, Duration timeLimit, List<String> userArguments) {
    this(workspace, timeLimit, userArguments, List.of());
  }

  /**
   * Runs the class and waits for it.
   *
   * @param folder the child's working and temporary folder
   * @param first what goes ahead of the testbed's own class path
   */
  public Exit run(
      Path folder, List<Path> first, List<String> options, String main, List<String> arguments) {
    return run(folder, first, options, main, arguments, Pinning.NONE);
  }

  /** The same, for a model checker, which is best kept on one processor. */
  public Exit run(
      Path folder,
      List<Path> first,
      List<String> options,
      String main,
      List<String> arguments,
      Pinning pinning) {
    return await(
        folder, command(folder, classPath(first), options, main, arguments), pinning, () -> 0);
  }

  /** As {@link #run}, for a child that mails verdicts. The time limit starts anew with each. */
  public Exit runChecks(
      Path folder, List<Path> first, List<String> options, String main, Pinning pinning) {
    List<String> java = command(folder, classPath(first), options, main, List.of());
    return await(folder, java, pinning, new Mailbox(folder)::repliesLength);
  }

  /**
   * Starts a model checker that {@linkplain WarmJvm#serve serves} requests about a user's code, in
   * this JVM's working folder. Its one argument is the folder.
   *
   * @param classPath all of it
   */
  public WarmJvm startWarm(Path folder, List<Path> classPath, List<String> options, String main) {
    Pinning.Lease lease = Pinning.here().lease();
    WarmJvm started =
        new WarmJvm(workspace, folder, server(lease.command(), folder, classPath, options, main));
    started.whenEnded(lease::close);
    return started;
  }

  /**
   * The same for the testbed's own checks, which work in the folder.
   *
   * @param pin what {@link Pinning} has lent
   * @param first what goes ahead of the testbed's own class path
   */
  public WarmJvm startWarm(
      List<String> pin, Path folder, List<Path> first, List<String> options, String main) {
    return new WarmJvm(
        workspace,
        folder,
        server(pin, folder, classPath(first), options, main).directory(folder.toFile()));
  }

  private ProcessBuilder server(
      List<String> pin, Path folder, List<Path> classPath, List<String> options, String main) {
    List<String> java = command(folder, classPath, options, main, List.of(folder.toString()));
    return new ProcessBuilder(Stream.concat(pin.stream(), java.stream()).toList());
  }

  private Exit await(Path folder, List<String> java, Pinning pinning, LongSupplier progress) {
    return pinning.lend(
        pin -> await(folder, Stream.concat(pin.stream(), java.stream()).toList(), progress));
  }

  private List<String> command(
      Path folder,
      List<Path> classPath,
      List<String> options,
      String main,
      List<String> arguments) {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(
        List.of(
            HEAP_LIMIT,
            "-XX:+ExitOnOutOfMemoryError",
            "-XX:-UsePerfData",
            "-Djava.io.tmpdir=" + folder));

    command.addAll(HUGE_PAGES);
    options.stream().filter(option -> !option.startsWith("-javaagent")).forEach(command::add);
    command.addAll(userArguments);
    workspace.noteFlags(
        folder,
        command.stream().skip(1).filter(flag -> !flag.startsWith("-Djava.io.tmpdir")).toList());
    // An agent of the user's, such as JaCoCo, must see each class before ours has changed it.
    options.stream().filter(option -> option.startsWith("-javaagent")).forEach(command::add);
    command.addAll(List.of("@" + writeClassPath(folder, classPath), ChildMain.class.getName()));
    command.addAll(List.of(Long.toString(ProcessHandle.current().pid()), main));
    command.addAll(arguments);
    return command;
  }

  private Exit await(Path folder, List<String> command, LongSupplier progress) {
    Path log = folder.resolve(LOG);
    try {
      Process process =
          workspace.start(
              new ProcessBuilder(command)
                  .directory(folder.toFile())
                  .redirectErrorStream(true)
                  .redirectOutput(log.toFile()));
      boolean ended;
      try {
        process.getOutputStream().close();
        ended = endsInTime(process, progress);
      } finally {
        workspace.end(process);
      }
      workspace.requireOpen();
      return new Exit(!ended, process.exitValue(), timeLimit, tail(log));
    } catch (IOException e) {
      throw new UncheckedIOException("cannot run a child JVM", e);
    } catch (InterruptedException e) {
      throw Waits.interrupted();
    }
  }

  /** Waits for the process until the progress has stood still for the time limit. */
  private boolean endsInTime(Process process, LongSupplier progress) throws InterruptedException {
    StallTimer standstill = new StallTimer(timeLimit, System.nanoTime());
    while (!process.waitFor(POLL_MILLIS, TimeUnit.MILLISECONDS)) {
      if (standstill.isTooLong(progress.getAsLong(), System.nanoTime())) {
        return false;
      }
    }
    return true;
  }

  /** The option that picks a collector, unless the user has picked one. */
  public List<String> collector(String option) {
    return userArguments.stream().anyMatch(argument -> argument.matches("-XX:\\+Use\\w+GC"))
        ? List.of()
        : List.of(option);
  }

  /** In a user's project the testbed's jar is moved up, ahead of other versions of its tools. */
  private List<Path> classPath(List<Path> first) {
    Stream<Path> own =
        ClassPath.ofThisJvm().stream()
            .sorted(Comparator.comparing(entry -> !entry.toString().endsWith("-testbed.jar")));
    return Stream.of(first.stream(), own, libraries.stream()).flatMap(Function.identity()).toList();
  }

  /** As a file of arguments, since it may be too long for a command line. */
  private static Path writeClassPath(Path folder, List<Path> classPath) {
    String quoted =
        classPath.stream()
            .map(
                entry ->
                    entry
                        .toAbsolutePath()
                        .toString()
                        .replace("\\", "\\\\")
                        .replace("\"", "\\\"")
                        .replace("\n", "\\n"))
            .collect(Collectors.joining(File.pathSeparator, "\"", "\""));
    try {
      Charset ofLauncher = Charset.forName(System.getProperty("native.encoding"));
      return Files.write(folder.resolve("class-path"), ("-cp " + quoted).getBytes(ofLauncher));
    } catch (IOException e) {
      throw new UncheckedIOException("cannot run a child JVM", e);
    }
  }

  static String tail(Path log) throws IOException {
    try (InputStream in = Files.newInputStream(log)) {
      in.skipNBytes(Math.max(0, Files.size(log) - OUTPUT_KEPT));
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    }
  }
}
