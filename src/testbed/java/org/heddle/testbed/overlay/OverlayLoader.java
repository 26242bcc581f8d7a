package org.heddle.testbed.overlay;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Loads the code under test afresh, with an overlay's classes in place of the library's. So one JVM
 * can check one patch after another, and none of them meets the classes or static state of the
 * last.
 */
public final class OverlayLoader extends ClassLoader {
  /** The engines are loaded once. They use nothing of Heddle's but each other. */
  private static final String ENGINES =
      "check|overlay|scenario|child|catalogue|explorer|plain|lincheck|stress|tlc|workload|conformance|run";

  private static final Pattern RELOADED =
      Pattern.compile("org\\.heddle\\.(?!testbed\\.(" + ENGINES + ")\\.).*");

  private static final ClassLoader TESTBED = OverlayLoader.class.getClassLoader();

  private static volatile ClassLoader current = TESTBED;

  private final List<Path> folders;

  private OverlayLoader(List<Path> folders) {
    super(TESTBED);
    this.folders = folders;
  }

  /** Where the code under test comes from: the class path, until {@link #switchTo} is called. */
  public static ClassLoader current() {
    return current;
  }

  /** From now on the code under test is a new copy, with the classes in these folders first. */
  public static void switchTo(List<Path> folders) {
    current = new OverlayLoader(folders);
  }

  @Override
  protected synchronized Class<?> loadClass(String name, boolean resolve)
      throws ClassNotFoundException {
    if (!RELOADED.matcher(name).matches()) {
      return super.loadClass(name, resolve);
    }
    Class<?> loaded = findLoadedClass(name);
    return loaded != null ? loaded : findClass(name);
  }

  @Override
  protected Class<?> findClass(String name) throws ClassNotFoundException {
    try (InputStream in = getResourceAsStream(name.replace('.', '/') + ".class")) {
      if (in == null) {
        throw new ClassNotFoundException(name);
      }
      byte[] bytes = in.readAllBytes();
      return defineClass(name, bytes, 0, bytes.length);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public @Nullable InputStream getResourceAsStream(String name) {
    for (Path folder : folders) {
      Path file = folder.resolve(name);
      if (Files.isRegularFile(file)) {
        try {
          return Files.newInputStream(file);
        } catch (IOException e) {
          throw new UncheckedIOException(e);
        }
      }
    }
    return TESTBED.getResourceAsStream(name);
  }
}
