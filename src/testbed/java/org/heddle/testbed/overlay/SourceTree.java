package org.heddle.testbed.overlay;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.Tree;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.tools.ForwardingJavaFileManager;
import javax.tools.JavaFileManager;
import javax.tools.JavaFileObject;
import javax.tools.StandardLocation;
import org.heddle.testbed.check.BadInputException;

/**
 * A user's source file and those around it. The compiler takes only those that it needs, so a
 * broken file that has nothing to do with the class does no harm. All are read by {@link
 * TextFiles}.
 */
public final class SourceTree {
  /** A top-level type, which need not be in a file of its own name. */
  private static final Pattern DECLARATION =
      Pattern.compile(
          "(?m)^(?:(?:final|abstract|sealed) +)*(?:class|interface|enum|record) +(\\w+)");

  private final Path folder;
  private final UserSource main;
  private final String packageName;
  private final List<String> declared = new ArrayList<>();
  private final Map<String, String> read = new TreeMap<>();

  /** One file, as the home of one class. */
  private static final class UserSource extends SourceText {
    final String className;

    UserSource(Path file, String className, Supplier<String> reader) {
      super(file.toString(), reader);
      this.className = className;
    }

    /** A file that was renamed on its way here, as by a download, still compiles. */
    @Override
    public boolean isNameCompatible(String simpleName, Kind kind) {
      return kind == Kind.SOURCE && !simpleName.contains("-");
    }
  }

  /**
   * @throws BadInputException if the file cannot be read
   */
  public SourceTree(Path file) {
    String text = TextFiles.read(file);
    folder = Objects.requireNonNullElse(file.getParent(), Path.of(""));
    main = new UserSource(file, "", () -> text);
    CompilationUnitTree unit = Javac.parse(main);
    packageName = unit.getPackageName() == null ? "" : unit.getPackageName().toString();
    for (Tree declaration : unit.getTypeDecls()) {
      if (declaration instanceof ClassTree type) {
        declared.add(qualified(packageName, type.getSimpleName().toString()));
      }
    }
    remember(packageName, file, text);
  }

  /**
   * Compiles the file, and returns the names of its top-level classes.
   *
   * @throws BadInputException if it does not compile
   */
  public List<String> compile(Path classes, List<Path> libraries) {
    List<String> errors;
    try {
      errors =
          Javac.compile(
              List.of(main),
              classes,
              libraries,
              Neighbours::new,
              task -> task.setProcessors(List.of()));
    } catch (RuntimeException e) {
      // The compiler wraps what is thrown as it reads a file.
      throw e.getCause() instanceof BadInputException cause ? cause : e;
    }
    if (!errors.isEmpty()) {
      throw new BadInputException(
          main.getName() + " does not compile:\n" + String.join("\n", errors));
    }
    return List.copyOf(declared);
  }

  /** The carried sources, and ahead of them the files that were compiled. */
  public Sources sources() {
    return new Sources(read);
  }

  private String remember(String inPackage, Path file, String text) {
    read.put(
        CarriedFiles.LIBRARY + qualified(inPackage, "").replace('.', '/') + file.getFileName(),
        text);
    return text;
  }

  /** The file's own folder for its package. Others are found if the folders follow the packages. */
  private Optional<Path> folderOf(String otherPackage) {
    if (otherPackage.equals(packageName)) {
      return Optional.of(folder);
    }
    Path own = Path.of(packageName.replace('.', '/'));
    Path root = folder.toAbsolutePath().normalize();
    if (!packageName.isEmpty() && root.endsWith(own)) {
      for (int i = 0; i < own.getNameCount(); i++) {
        root = Objects.requireNonNull(root.getParent());
      }
    }
    return otherPackage.isEmpty()
        ? Optional.empty()
        : Optional.of(root.resolve(otherPackage.replace('.', '/'))).filter(Files::isDirectory);
  }

  private List<JavaFileObject> sourcesOf(String inPackage, Path place) throws IOException {
    Map<String, Path> homes = new TreeMap<>();
    List<Path> files;
    try (Stream<Path> all = Files.list(place)) {
      files =
          all.filter(
                  file ->
                      file.getFileName().toString().matches("[^-.]+\\.java")
                          && Files.isRegularFile(file))
              .sorted()
              .toList();
    }
    files.forEach(file -> homes.put(file.getFileName().toString().replace(".java", ""), file));
    for (Path file : files) {
      try {
        DECLARATION
            .matcher(TextFiles.read(file))
            .results()
            .forEach(type -> homes.putIfAbsent(type.group(1), file));
      } catch (BadInputException unreadable) {
        // That is an error only if the compiler asks for the file.
      }
    }
    List<JavaFileObject> sources = new ArrayList<>();
    homes.forEach(
        (simple, file) -> {
          if (!declared.contains(qualified(inPackage, simple))) {
            sources.add(
                new UserSource(
                    file,
                    qualified(inPackage, simple),
                    () -> remember(inPackage, file, TextFiles.read(file))));
          }
        });
    return sources;
  }

  private static String qualified(String inPackage, String simple) {
    return inPackage.isEmpty() ? simple : inPackage + "." + simple;
  }

  /** Offers the files around the main one as the source path. */
  private final class Neighbours extends ForwardingJavaFileManager<JavaFileManager> {
    Neighbours(JavaFileManager standard) {
      super(standard);
    }

    @Override
    public Iterable<JavaFileObject> list(
        Location location, String inPackage, Set<JavaFileObject.Kind> kinds, boolean recurse)
        throws IOException {
      Optional<Path> place =
          location == StandardLocation.SOURCE_PATH ? folderOf(inPackage) : Optional.empty();
      return place.isPresent()
          ? sourcesOf(inPackage, place.get())
          : super.list(location, inPackage, kinds, recurse);
    }

    @Override
    public String inferBinaryName(Location location, JavaFileObject file) {
      return file instanceof UserSource source
          ? source.className
          : super.inferBinaryName(location, file);
    }
  }
}
