package org.heddle.testbed.overlay;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import javax.annotation.processing.Processor;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;
import org.heddle.testbed.check.BadInputException;

/** Compiles sources that are held in memory, against the testbed's class path. */
public final class Javac {
  private static final int ERRORS_SHOWN = 5;

  private Javac() {}

  private static final class Source extends SimpleJavaFileObject {
    private final String path;
    private final String text;

    Source(String path, String text) {
      super(uriOf(path), Kind.SOURCE);
      this.path = path;
      this.text = text;
    }

    @Override
    public String getCharContent(boolean ignoreEncodingErrors) {
      return text;
    }

    private static URI uriOf(String path) {
      try {
        return new URI("memory", null, "/" + path, null);
      } catch (URISyntaxException e) {
        throw new BadInputException("not a usable path: " + path, e);
      }
    }
  }

  /** Compiles the texts, given by path, into the folder. Returns the errors, each naming a line. */
  public static List<String> compile(
      Map<String, String> sources, Path classes, List<Processor> processors) {
    JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
    if (compiler == null) {
      throw new BadInputException("this Java has no compiler. Run the testbed on a JDK, not a JRE");
    }
    List<String> options =
        List.of(
            "-g",
            "-nowarn",
            "-implicit:none",
            "-d",
            classes.toString(),
            "-cp",
            System.getProperty("java.class.path"));
    List<Source> units = new ArrayList<>();
    sources.forEach((path, text) -> units.add(new Source(path, text)));
    DiagnosticCollector<JavaFileObject> diagnostics = new DiagnosticCollector<>();
    try (StandardJavaFileManager files =
        compiler.getStandardFileManager(diagnostics, Locale.ROOT, StandardCharsets.UTF_8)) {
      Files.createDirectories(classes);
      JavaCompiler.CompilationTask task =
          compiler.getTask(Writer.nullWriter(), files, diagnostics, options, null, units);
      task.setProcessors(processors);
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

  private static String describe(Diagnostic<? extends JavaFileObject> error) {
    String message = error.getMessage(Locale.ROOT);
    if (!(error.getSource() instanceof Source source) || error.getLineNumber() < 1) {
      return message;
    }
    String line = source.text.lines().skip(error.getLineNumber() - 1).findFirst().orElse("");
    return source.path + ":" + error.getLineNumber() + ": " + message + "\n    " + line.strip();
  }
}
