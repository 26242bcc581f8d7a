package org.heddle.testbed.cli;

import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import java.util.function.Supplier;
import org.heddle.testbed.catalogue.Catalogue;
import org.heddle.testbed.check.BadInputException;
import org.heddle.testbed.report.Shard;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.HelpCommand;
import picocli.CommandLine.ScopeType;

/** The {@code heddle} command. */
@Command(
    name = "heddle",
    description =
        "Checks the guarantees of Heddle's concurrency library or your own code, and shows races by name.",
    mixinStandardHelpOptions = true,
    versionProvider = Main.Version.class,
    scope = ScopeType.INHERIT,
    subcommands = HelpCommand.class,
    exitCodeListHeading = "%nExit codes:%n",
    exitCodeList = {
      "0:All as expected. For reproduce: the race showed.",
      "1:A claim is violated, or a race escaped.",
      "2:Bad usage or input.",
      "3:Inconclusive."
    })
public final class Main {
  private Main() {}

  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      String version = Main.class.getPackage().getImplementationVersion();
      return new String[] {"heddle " + (version == null ? "(not packaged)" : version)};
    }
  }

  public static void main(String[] arguments) {
    PrintWriter out = new PrintWriter(System.out, true, StandardCharsets.UTF_8);
    PrintWriter err = new PrintWriter(System.err, true, StandardCharsets.UTF_8);
    int code = ExitCode.INCONCLUSIVE;
    try {
      code = run(Catalogue::load, Catalogue::loadAround, out, err, arguments);
    } catch (Error e) {
      e.printStackTrace(err); // Left to the JVM, it would exit with 1, which means "violated".
    }
    System.exit(code);
  }

  /** Runs a command line against a catalogue, and returns the exit code. */
  public static int run(
      Supplier<Catalogue> catalogue, PrintWriter out, PrintWriter err, String... arguments) {
    return run(catalogue, name -> catalogue.get(), out, err, arguments);
  }

  private static int run(
      Supplier<Catalogue> catalogue,
      Function<String, Catalogue> around,
      PrintWriter out,
      PrintWriter err,
      String... arguments) {
    int code =
        new CommandLine(new Main())
            .addSubcommand(new ListCommand(catalogue))
            .addSubcommand(new CheckCommand(catalogue))
            .addSubcommand(new ReproduceCommand(catalogue, around))
            .addSubcommand(new VerifyCommand(catalogue))
            .addSubcommand(new ExploreCommand(catalogue))
            .addSubcommand(new MutateCommand(catalogue))
            .addSubcommand(new ReportCommand(catalogue))
            .registerConverter(Shard.class, Main::shard)
            .registerConverter(Path.class, Main::path)
            .setCaseInsensitiveEnumValuesAllowed(true)
            .setExpandAtFiles(false)
            .setOut(out)
            .setErr(err)
            .setExecutionExceptionHandler((exception, command, parsed) -> report(exception, err))
            .execute(arguments);
    out.flush();
    err.flush();
    return code;
  }

  /** The message of a bad input. */
  static String messageOf(Exception problem) {
    if (!(problem instanceof InvalidPathException invalid)) {
      return String.valueOf(problem.getMessage());
    }
    String encoding = System.getProperty("sun.jnu.encoding", "");
    boolean isUnspellable = invalid.getInput().chars().anyMatch(letter -> letter > Byte.MAX_VALUE);
    return "cannot use the path \""
        + invalid.getInput()
        + "\": "
        + (isUnspellable
            ? "the locale's encoding, "
                + encoding
                + ", cannot spell it. Set LC_ALL=C.UTF-8, or use a path in ASCII"
            : "it has a character that no file's name may have");
  }

  private static Path path(String text) {
    try {
      return Path.of(text);
    } catch (InvalidPathException e) {
      throw new CommandLine.TypeConversionException(messageOf(e));
    }
  }

  private static Shard shard(String text) {
    try {
      return Shard.parse(text);
    } catch (IllegalArgumentException e) {
      throw new CommandLine.TypeConversionException(e.getMessage());
    }
  }

  private static int report(Exception exception, PrintWriter err) {
    if (exception instanceof BadInputException || exception instanceof InvalidPathException) {
      err.println("heddle: " + messageOf(exception));
      return ExitCode.BAD_INPUT;
    }
    if (!(exception instanceof CancellationException)) {
      err.println("heddle: inconclusive, because the testbed itself failed");
      exception.printStackTrace(err);
    }
    return ExitCode.INCONCLUSIVE;
  }
}
