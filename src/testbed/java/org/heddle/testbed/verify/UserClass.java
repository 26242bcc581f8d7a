package org.heddle.testbed.verify;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.Modifier;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.jar.JarFile;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.heddle.testbed.check.BadInputException;
import org.heddle.testbed.overlay.SourceTree;
import org.heddle.testbed.overlay.Sources;

/**
 * A class to verify, loaded but not initialized, and where a child JVM finds it.
 *
 * @param classes what goes ahead of the testbed on the class path
 * @param libraries what goes behind it, so that a library cannot displace one of the tools
 * @param sources what traces quote
 */
public record UserClass(Class<?> type, List<Path> classes, List<Path> libraries, Sources sources) {
  /** Where a name without a package is looked for, to suggest the full one. */
  private static final List<String> USUAL_PACKAGES =
      List.of(
          "java.util",
          "java.util.concurrent",
          "java.util.concurrent.locks",
          "org.heddle.queue",
          "org.heddle.collection",
          "org.heddle.locks",
          "org.heddle.executor",
          "org.heddle.forkjoin");

  /** A class of this JVM's class path. In a Maven project, traces quote its sources. */
  static UserClass loaded(Class<?> type) {
    return new UserClass(type, List.of(), List.of(), Sources.ofProject());
  }

  /** Compiles a source file, with the files that it needs, into the folder. */
  public static UserClass compiled(Path file, String classPath, Path folder) {
    List<Path> libraries = entriesOf(classPath);
    SourceTree tree = new SourceTree(file);
    List<String> declared = tree.compile(folder, libraries);
    ClassLoader loader = new ChildFirstLoader(List.of(folder), libraries);
    List<Class<?>> types =
        declared.stream().<Class<?>>map(name -> load(name, loader).orElseThrow()).toList();
    String stem = file.getFileName().toString().replaceFirst("\\.java$", "");
    Class<?> chosen =
        types.stream()
            .min(
                Comparator.comparing((Class<?> type) -> !type.getSimpleName().equals(stem))
                    .thenComparing(type -> !Modifier.isPublic(type.getModifiers()))
                    .thenComparing(type -> Contract.of(type).isEmpty()))
            .orElseThrow(() -> new BadInputException(file + " declares no class"));
    return new UserClass(chosen, List.of(folder), libraries, tree.sources());
  }

  /** Compiles or finds a class that may use this one, such as its specification. */
  public UserClass beside(String fileOrName, String classPath, Path folder) {
    String withThis =
        Stream.concat(classes.stream().map(Path::toString), Stream.of(classPath))
            .collect(Collectors.joining(File.pathSeparator));
    return fileOrName.endsWith(".java")
        ? compiled(Path.of(fileOrName), withThis, folder)
        : named(fileOrName, withThis);
  }

  /** This class, for a child JVM that must find the other too. */
  UserClass with(UserClass other) {
    return new UserClass(
        type,
        Stream.concat(classes.stream(), other.classes.stream()).distinct().toList(),
        libraries,
        sources);
  }

  /**
   * Finds a class in the JDK, in Heddle or on the class path. A nested class may be named with
   * dots.
   */
  public static UserClass named(String name, String classPath) {
    List<Path> libraries = entriesOf(classPath);
    for (String binary = name; ; binary = binary.replaceFirst("\\.([^.]*)$", "\\$$1")) {
      List<Path> ahead = shadowed(binary, libraries);
      Optional<Class<?>> type = load(binary, new ChildFirstLoader(ahead, libraries));
      if (type.isPresent()) {
        return new UserClass(type.get(), ahead, libraries, Sources.ofProject());
      }
      if (!binary.contains(".")) {
        break;
      }
    }
    String simple = name.substring(name.lastIndexOf('.') + 1);
    List<String> namesakes =
        USUAL_PACKAGES.stream()
            .map(place -> place + "." + simple)
            .filter(full -> load(full, UserClass.class.getClassLoader()).isPresent())
            .toList();
    throw new BadInputException(
        "there is no class "
            + name
            + (libraries.isEmpty() ? " in the JDK or in Heddle" : " on the class path")
            + ". "
            + (namesakes.isEmpty()
                ? "Give its full name and --classpath, or a file whose name ends in .java"
                : "Did you mean " + String.join(" or ", namesakes) + "?"));
  }

  /**
   * The library that has the class, if the testbed has one of that name too. Left behind the
   * testbed, it would get the other's verdict.
   */
  private static List<Path> shadowed(String binaryName, List<Path> libraries) {
    String file = binaryName.replace('.', '/') + ".class";
    return UserClass.class.getClassLoader().getResource(file) == null
        ? List.of()
        : libraries.stream().filter(library -> holds(library, file)).limit(1).toList();
  }

  private static boolean holds(Path library, String file) {
    try (URLClassLoader contents = new URLClassLoader(urlsOf(List.of(library)), null)) {
      return contents.findResource(file) != null;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Looks at the class by reflection, which loads the classes that its signatures name. */
  public <V> V inspect(Supplier<V> reflection) {
    try {
      return reflection.get();
    } catch (NoClassDefFoundError | TypeNotPresentException e) {
      throw new BadInputException(
          missing(
              type.getName(),
              String.valueOf(Objects.requireNonNullElse(e.getCause(), e).getMessage())),
          e);
    }
  }

  static String missing(String className, String needed) {
    return className
        + " needs the class "
        + needed.replace('/', '.')
        + ", which is missing. Add it with --classpath";
  }

  private static Optional<Class<?>> load(String name, ClassLoader loader) {
    try {
      return Optional.of(Class.forName(name, false, loader));
    } catch (ClassNotFoundException e) {
      return Optional.empty();
    } catch (NoClassDefFoundError e) {
      throw new BadInputException(missing(name, String.valueOf(e.getMessage())), e);
    } catch (LinkageError | SecurityException e) {
      throw new BadInputException("cannot load " + name + ": " + e.getMessage(), e);
    }
  }

  /** As the java command reads a class path, but an entry that is not there is an error. */
  private static List<Path> entriesOf(String classPath) {
    List<Path> entries = new ArrayList<>();
    for (String entry : classPath.split(File.pathSeparator, -1)) {
      boolean allJars = entry.endsWith("*");
      Path path =
          Path.of(allJars ? entry.substring(0, entry.length() - 1) : entry).toAbsolutePath();
      if (!Files.exists(path)) {
        throw new BadInputException("the class path names " + entry + ", which is not there");
      }
      try (Stream<Path> named =
          allJars
              ? Files.list(path).filter(file -> file.toString().endsWith(".jar")).sorted()
              : Stream.of(path).filter(one -> !entry.isEmpty())) {
        for (Path one : named.toList()) {
          if (!Files.isDirectory(one)) {
            new JarFile(one.toFile()).close();
          }
          entries.add(one);
        }
      } catch (IOException e) {
        throw new BadInputException(
            "the class path names "
                + entry
                + ", which is no jar or folder that can be read: "
                + e.getMessage(),
            e);
      }
    }
    return entries;
  }

  private static URL[] urlsOf(List<Path> paths) {
    URL[] urls = new URL[paths.size()];
    for (int i = 0; i < urls.length; i++) {
      try {
        urls[i] = paths.get(i).toUri().toURL();
      } catch (MalformedURLException e) {
        throw new UncheckedIOException(e);
      }
    }
    return urls;
  }

  /**
   * Prefers what goes ahead of the testbed, as a child will: it may be a changed copy of Heddle's.
   */
  private static final class ChildFirstLoader extends URLClassLoader {
    ChildFirstLoader(List<Path> own, List<Path> libraries) {
      super(urlsOf(own), new URLClassLoader(urlsOf(libraries), UserClass.class.getClassLoader()));
    }

    @Override
    protected synchronized Class<?> loadClass(String name, boolean resolve)
        throws ClassNotFoundException {
      boolean isNewHere =
          findLoadedClass(name) == null && findResource(name.replace('.', '/') + ".class") != null;
      return isNewHere ? findClass(name) : super.loadClass(name, resolve);
    }
  }
}
