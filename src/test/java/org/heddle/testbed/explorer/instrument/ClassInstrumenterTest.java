package org.heddle.testbed.explorer.instrument;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.common.collect.ImmutableList;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.heddle.testbed.explorer.event.Mode;
import org.heddle.testbed.explorer.instrument.ClassContext.Origin;
import org.jctools.maps.NonBlockingHashMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ClassInstrumenterTest {
  /** Defines a jar's classes, instrumented, ahead of the class path's. */
  private static final class InstrumentingLoader extends ClassLoader {
    private final JarFile jar;
    private final SiteTable sites = new SiteTable();
    int changed;

    InstrumentingLoader(JarFile jar) {
      super(ClassInstrumenterTest.class.getClassLoader());
      this.jar = jar;
    }

    @Override
    protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
      JarEntry entry = jar.getJarEntry(name.replace('.', '/') + ".class");
      Class<?> loaded = entry == null ? super.loadClass(name, resolve) : findLoadedClass(name);
      if (loaded != null) {
        return loaded;
      }
      try {
        byte[] original = jar.getInputStream(entry).readAllBytes();
        byte[] hooked = ClassInstrumenter.instrument(original, sites, this, Origin.ELSEWHERE);
        changed += hooked == null ? 0 : 1;
        byte[] bytes = hooked == null ? original : hooked;
        return defineClass(name, bytes, 0, bytes.length);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }

  /** Later JVMs verify what an agent has changed, whatever their options say. */
  @ParameterizedTest
  @ValueSource(classes = {ImmutableList.class, NonBlockingHashMap.class, kotlin.Unit.class})
  void everyClassOfALibraryStillVerifies(Class<?> member)
      throws IOException, URISyntaxException, ClassNotFoundException {
    Path path = Path.of(member.getProtectionDomain().getCodeSource().getLocation().toURI());
    try (JarFile jar = new JarFile(path.toFile())) {
      InstrumentingLoader loader = new InstrumentingLoader(jar);
      List<String> refused = new ArrayList<>();
      for (JarEntry entry : jar.stream().toList()) {
        if (entry.getName().matches("[\\w/$]+\\.class")) {
          try {
            String name = entry.getName().replace(".class", "").replace('/', '.');
            var unused = Class.forName(name, false, loader).getDeclaredConstructors(); // It links.
          } catch (VerifyError | ClassFormatError e) {
            refused.add(e.toString());
          }
        }
      }
      assertEquals(List.of(), refused);
      assertTrue(loader.changed > 100, loader.changed + " classes were changed");
    }
  }

  @Test
  void aMethodOfUnsafeHasTheModeOfItsName() {
    assertEquals(
        List.of(
            Mode.PLAIN,
            Mode.OPAQUE,
            Mode.ACQUIRE,
            Mode.RELEASE,
            Mode.VOLATILE,
            Mode.VOLATILE,
            Mode.OPAQUE),
        Stream.of(
                "putInt",
                "putIntOpaque",
                "getAndAddIntAcquire",
                "putIntRelease",
                "putIntVolatile",
                "getAndSetInt",
                "weakCompareAndSetIntPlain")
            .map(name -> UnsafeAccess.of(name, "(Ljava/lang/Object;JI)I").mode())
            .toList());
  }

  /** Otherwise a change to the instrumenter would leave a stale JDK in the cache. */
  @Test
  void theCacheKeyCoversEveryClassThatShapesTheJdk() throws IOException {
    Set<String> covered =
        InstrumentedJdk.MADE_BY.stream().map(Class::getSimpleName).collect(Collectors.toSet());
    try (Stream<Path> files =
        Files.list(Path.of("src/testbed/java/org/heddle/testbed/explorer/instrument"))) {
      assertEquals(
          List.of("Agent", "JdkRetransformer", "package-info"),
          files
              .map(file -> file.getFileName().toString().replace(".java", ""))
              .filter(name -> !covered.contains(name))
              .sorted()
              .toList());
    }
  }
}
