package org.heddle.testbed.explorer.instrument;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.jar.Attributes;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.heddle.testbed.explorer.event.Site;
import org.heddle.testbed.explorer.hook.Hooks;
import org.heddle.testbed.explorer.hook.Interceptor;
import org.heddle.testbed.explorer.hook.LoopState;
import org.heddle.testbed.explorer.hook.RawMemory;
import org.heddle.testbed.explorer.instrument.ClassContext.Origin;
import org.objectweb.asm.Type;

/**
 * An instrumented copy of the running JDK's {@code java.base}, for child JVMs to be patched with.
 * It is made ahead of time, because the JVM loads much of that module before any agent starts, and
 * a loaded method cannot lose {@code synchronized}. It is kept in the user's cache folder.
 */
public final class InstrumentedJdk {
  private static final String CLASSES = "java.base.jar";
  private static final String SITES = "sites";
  private static final String AGENT = "agent.jar";

  /** All that the copy depends on, besides the JDK. */
  static final List<Class<?>> MADE_BY =
      List.of(
          Site.class,
          Hooks.class,
          Interceptor.class,
          LoopState.class,
          RawMemory.class,
          AccessHooks.class,
          Body.class,
          CallHooks.class,
          ClassContext.class,
          ClassInstrumenter.class,
          InstructionBuilder.class,
          ControlFlow.class,
          CoverageProbes.class,
          Frames.class,
          HookClasses.class,
          InstrumentedJdk.class,
          LoopHooks.class,
          MethodContext.class,
          MethodInstrumenter.class,
          MethodReferences.class,
          PauseCounter.class,
          Region.class,
          SiteTable.class,
          MethodSubstitutions.class,
          UnsafeAccess.class,
          Visibility.class);

  private final Path folder;

  private InstrumentedJdk(Path folder) {
    this.folder = folder.toAbsolutePath();
  }

  /**
   * Finds the copy in the cache, or makes it.
   *
   * @param scratch gives a folder for it, if the cache cannot be written
   */
  public static synchronized InstrumentedJdk get(Supplier<Path> scratch) {
    try {
      String name = "jdk-" + Runtime.version().feature() + "-" + fingerprint();
      try {
        return in(Files.createDirectories(cache()), name);
      } catch (IOException unwritable) {
        return in(scratch.get(), name);
      }
    } catch (IOException e) {
      throw new UncheckedIOException("cannot instrument the JDK", e);
    }
  }

  /** The options of a JVM that runs on this copy, and instruments all else as it is loaded. */
  public List<String> jvmOptions() {
    return List.of(
        "--patch-module=java.base=" + folder.resolve(CLASSES),
        "--add-opens=java.base/java.lang=ALL-UNNAMED",
        // These would drop hooks, as the intrinsics would.
        "-XX:+IgnoreUnrecognizedVMOptions",
        "-XX:-EliminateAutoBox",
        "-XX:-OptimizeStringConcat",
        "-XX:-OmitStackTraceInFastThrow",
        "-XX:-DontCompileHugeMethods",
        "-javaagent:" + folder.resolve(AGENT) + "=" + folder.resolve(SITES));
  }

  /** The folder of the JDK's own classes of {@code java.base}. */
  static Path original() {
    return FileSystems.getFileSystem(URI.create("jrt:/")).getPath("/modules/java.base");
  }

  private static Path cache() {
    String base = System.getenv("XDG_CACHE_HOME");
    return (base == null || base.isEmpty()
            ? Path.of(System.getProperty("user.home"), ".cache")
            : Path.of(base))
        .resolve("heddle");
  }

  /** The agent's jar is moved in last, so a folder that has it is complete. */
  private static InstrumentedJdk in(Path parent, String name) throws IOException {
    Path folder = parent.resolve(name);
    List<String> files = List.of(CLASSES, SITES, AGENT);
    if (!files.stream().map(folder::resolve).allMatch(Files::isRegularFile)) {
      Path draft = Files.createTempDirectory(Files.createDirectories(folder), "draft");
      try {
        write(draft);
        for (String file : files) {
          Files.move(draft.resolve(file), folder.resolve(file), StandardCopyOption.ATOMIC_MOVE);
        }
      } finally {
        for (String file : files) {
          Files.deleteIfExists(draft.resolve(file));
        }
        Files.delete(draft);
      }
    }
    return new InstrumentedJdk(folder);
  }

  /** It writes the same site numbers every time, so two processes may do it side by side. */
  private static void write(Path folder) throws IOException {
    SiteTable sites = new SiteTable();
    Path base = original();
    ClassLoader loader = ClassLoader.getPlatformClassLoader();
    try (Stream<Path> files = Files.walk(base);
        ZipOutputStream jar =
            new ZipOutputStream(
                new BufferedOutputStream(Files.newOutputStream(folder.resolve(CLASSES))))) {
      for (Path file : files.distinct().sorted().toList()) {
        String name = base.relativize(file).toString();
        byte[] bytes =
            name.endsWith(".class") && !name.equals("module-info.class")
                ? ClassInstrumenter.instrument(
                    Files.readAllBytes(file), sites, loader, Origin.JAVA_BASE)
                : null;
        if (bytes != null) {
          store(jar, name, bytes);
        }
      }
      for (Map.Entry<String, byte[]> hook : HookClasses.all().entrySet()) {
        store(jar, hook.getKey() + ".class", hook.getValue());
      }
    }
    sites.write(folder.resolve(SITES));
    // An agent must be a jar, but its class may come from the class path.
    Manifest manifest = new Manifest();
    manifest.getMainAttributes().put(Attributes.Name.MANIFEST_VERSION, "1.0");
    manifest.getMainAttributes().putValue("Premain-Class", Agent.class.getName());
    manifest.getMainAttributes().putValue("Can-Retransform-Classes", "true");
    new JarOutputStream(Files.newOutputStream(folder.resolve(AGENT)), manifest).close();
  }

  /** Uncompressed, since every child reads it as it starts. */
  private static void store(ZipOutputStream jar, String name, byte[] bytes) throws IOException {
    CRC32 checksum = new CRC32();
    checksum.update(bytes);
    ZipEntry entry = new ZipEntry(name);
    entry.setMethod(ZipEntry.STORED);
    entry.setSize(bytes.length);
    entry.setCrc(checksum.getValue());
    jar.putNextEntry(entry);
    jar.write(bytes);
  }

  private static String fingerprint() throws IOException {
    MessageDigest digest;
    try {
      digest = MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new LinkageError("every JDK has SHA-256", e);
    }
    Path modules = Path.of(System.getProperty("java.home"), "lib", "modules");
    String jdk =
        modules
            + " "
            + Runtime.version()
            + (Files.exists(modules)
                ? " " + Files.size(modules) + Files.getLastModifiedTime(modules)
                : "");
    digest.update(jdk.getBytes(StandardCharsets.UTF_8));
    for (Class<?> type : MADE_BY) {
      digest.update(HookClasses.bytesOf(Type.getInternalName(type)));
    }
    return HexFormat.of().formatHex(digest.digest(), 0, Long.BYTES);
  }
}
