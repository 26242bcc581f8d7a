package org.heddle.testbed.overlay;

import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.Trees;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.annotation.processing.Processor;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileManager;
import javax.tools.JavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.StandardLocation;
import javax.tools.ToolProvider;
import org.heddle.testbed.check.BadInputException;
import org.jspecify.annotations.Nullable;

/** Compiles sources that are held in memory, against the testbed's class path. */
public final class Javac {
  private static final int ERRORS_SHOWN = 5;

  private Javac() {}

  /** Compiles the texts, given by path, into the folder. Returns the errors, each naming a line. */
  public static List<String> compile(
      Map<String, String> sources, Path classes, List<Processor> processors) {
    return compile(
        unitsOf(sources),
        classes,
        List.of(),
        UnaryOperator.identity(),
        task -> task.setProcessors(processors));
  }

  /**
   * The same for files of the library. They need none of the tools, whose jars are slow to open.
   */
  static List<String> compileLibrary(Map<String, String> sources, Path classes) {
    String classPath =
        Stream.of(CarriedFiles.class, Nullable.class)
            .map(type -> CarriedFiles.placeOf(type).toString())
            .distinct()
            .collect(Collectors.joining(File.pathSeparator));
    return compileOn(
        classPath,
        unitsOf(sources),
        classes,
        UnaryOperator.identity(),
        task -> task.setProcessors(List.of()));
  }

  private static List<SourceText> unitsOf(Map<String, String> sources) {
    List<SourceText> units = new ArrayList<>();
    sources.forEach((path, text) -> units.add(new SourceText(path, () -> text)));
    return units;
  }

  /**
   * Compiles the units, and what they need of the sources that the file manager offers.
   *
   * @param libraries what is added to the class path
   */
  static List<String> compile(
      List<SourceText> units,
      Path classes,
      List<Path> libraries,
      UnaryOperator<JavaFileManager> offering,
      Consumer<JavacTask> setUp) {
    String classPath =
        Stream.concat(
                Stream.of(System.getProperty("java.class.path")),
                libraries.stream().map(Path::toString))
            .collect(Collectors.joining(File.pathSeparator));
    return compileOn(classPath, units, classes, offering, setUp);
  }

  private static List<String> compileOn(
      String classPath,
      List<SourceText> units,
      Path classes,
      UnaryOperator<JavaFileManager> offering,
      Consumer<JavacTask> setUp) {
    List<String> options =
        List.of("-g", "-nowarn", "-Xprefer:source", "-d", classes.toString(), "-cp", classPath);
    DiagnosticCollector<JavaFileObject> diagnostics = new DiagnosticCollector<>();
    try (StandardJavaFileManager files =
        compiler().getStandardFileManager(diagnostics, Locale.ROOT, StandardCharsets.UTF_8)) {
      Files.createDirectories(classes);
      files.setLocationFromPaths(StandardLocation.SOURCE_PATH, List.of());
      JavacTask task =
          (JavacTask)
              compiler()
                  .getTask(
                      Writer.nullWriter(),
                      offering.apply(files),
                      diagnostics,
                      options,
                      null,
                      units);
      setUp.accept(task);
      if (task.call()) {
        return List.of();
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    List<String> errors =
        diagnostics.getDiagnostics().stream()
            .filter(diagnostic -> diagnostic.getKind() == Diagnostic.Kind.ERROR)
            .limit(ERRORS_SHOWN)
            .map(Javac::describe)
            .toList();
    return errors.isEmpty() ? List.of("the compiler failed without saying why") : errors;
  }

  /**
   * Resolves the names in the texts, which are given by path, and shows each file to the reader.
   */
  public static void analyze(
      Map<String, String> sources, BiConsumer<Trees, CompilationUnitTree> reader) {
    List<SourceText> units = unitsOf(sources);
    List<String> options = List.of("-proc:none", "-cp", System.getProperty("java.class.path"));
    JavacTask task =
        (JavacTask)
            compiler().getTask(Writer.nullWriter(), null, ignored -> {}, options, null, units);
    try {
      Iterable<? extends CompilationUnitTree> parsed = task.parse();
      task.analyze();
      parsed.forEach(unit -> reader.accept(Trees.instance(task), unit));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Parses a source, errors or not. */
  static CompilationUnitTree parse(SourceText unit) {
    try {
      return ((JavacTask)
              compiler()
                  .getTask(
                      Writer.nullWriter(), null, ignored -> {}, List.of(), null, List.of(unit)))
          .parse()
          .iterator()
          .next();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static JavaCompiler compiler() {
    JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
    if (compiler == null) {
      throw new BadInputException("this Java has no compiler. Run the testbed on a JDK, not a JRE");
    }
    return compiler;
  }

  private static String describe(Diagnostic<? extends JavaFileObject> error) {
    String message = error.getMessage(Locale.ROOT);
    if (!(error.getSource() instanceof SourceText source) || error.getLineNumber() < 1) {
      return message;
    }
    String line = source.text().lines().skip(error.getLineNumber() - 1).findFirst().orElse("");
    return source.getName()
        + ":"
        + error.getLineNumber()
        + ": "
        + message
        + "\n    "
        + line.strip();
  }
}
