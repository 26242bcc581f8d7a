package org.heddle.testbed.child;

import com.google.gson.Gson;
import java.io.File;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import org.objectweb.asm.ClassReader;

/** Where a child JVM finds classes. It has no modules: theirs are on its class path. */
public final class ClassPath {
  private static final String PATCH = "--patch-module=";

  /** A class of each library that an exploring child runs on. */
  private static final List<Class<?>> TOOLS = List.of(ClassReader.class, Gson.class);

  private ClassPath() {}

  /** All that this JVM's own code is loaded from. */
  public static List<Path> ofThisJvm() {
    List<Path> entries = new ArrayList<>();
    if (System.getProperty("jdk.module.path") != null) {
      // A build tool patches a module with its tests.
      for (String argument : ManagementFactory.getRuntimeMXBean().getInputArguments()) {
        if (argument.startsWith(PATCH)) {
          entries.addAll(split(argument.substring(argument.indexOf('=', PATCH.length()) + 1)));
        }
      }
      ModuleLayer.boot().configuration().modules().stream()
          .flatMap(module -> module.reference().location().stream())
          .flatMap(ClassPath::pathOf)
          .sorted()
          .forEach(entries::add);
    }
    // Some launchers keep the tests in a class loader of their own.
    ClassLoader loader = Thread.currentThread().getContextClassLoader();
    for (; loader != null; loader = loader.getParent()) {
      if (loader instanceof URLClassLoader withUrls) {
        Stream.of(withUrls.getURLs()).flatMap(ClassPath::pathOf).forEach(entries::add);
      }
    }
    entries.addAll(split(System.getProperty("java.class.path", "")));
    return entries.stream().map(Path::toAbsolutePath).distinct().toList();
  }

  /**
   * The entries, and then this JVM's. The testbed comes after the user's libraries, so that what it
   * carries displaces none of them, but before other versions of the tools that it needs itself.
   */
  public static List<Path> userFirst(List<Path> entries) {
    List<Path> testbed =
        pathOf(ClassPath.class.getProtectionDomain().getCodeSource().getLocation()).toList();
    List<Path> all = Stream.concat(entries.stream(), ofThisJvm().stream()).distinct().toList();
    List<Path> rivals = all.stream().filter(ClassPath::hasTool).toList();
    return all.stream()
        .sorted(
            Comparator.comparingInt(
                entry -> testbed.contains(entry) ? 1 : rivals.contains(entry) ? 2 : 0))
        .toList();
  }

  private static boolean hasTool(Path entry) {
    if (!Files.isRegularFile(entry)) {
      return false;
    }
    try (JarFile jar = new JarFile(entry.toFile())) {
      return TOOLS.stream()
          .anyMatch(tool -> jar.getEntry(tool.getName().replace('.', '/') + ".class") != null);
    } catch (IOException noJar) {
      return false;
    }
  }

  private static List<Path> split(String paths) {
    return Stream.of(paths.split(File.pathSeparator, -1))
        .filter(path -> !path.isEmpty())
        .map(Path::of)
        .toList();
  }

  private static Stream<Path> pathOf(URL url) {
    try {
      return pathOf(url.toURI());
    } catch (URISyntaxException unescaped) {
      return Stream.of(Path.of(url.getPath()));
    }
  }

  private static Stream<Path> pathOf(URI uri) {
    return "file".equals(uri.getScheme()) ? Stream.of(Path.of(uri)) : Stream.empty();
  }
}
