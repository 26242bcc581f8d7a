package org.heddle.testbed.explorer.instrument;

import java.io.IOException;
import java.lang.instrument.ClassFileTransformer;
import java.lang.instrument.Instrumentation;
import java.lang.reflect.Method;
import java.security.ProtectionDomain;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import org.heddle.testbed.explorer.hook.Hooks;
import org.heddle.testbed.explorer.instrument.ClassContext.Origin;
import org.jspecify.annotations.Nullable;

/** The Java agent that instruments each class outside {@code java.base} as it is loaded. */
public final class Agent implements ClassFileTransformer {
  /** The system property that makes breakpoints and local variables work in a run. */
  public static final String FOR_DEBUGGER = "heddle.debugger";

  private static final String HOOK_PACKAGE = "org.heddle.testbed.explorer.hook";

  private static volatile @Nullable Agent installed;

  private final SiteTable sites;
  private final AtomicInteger classes = new AtomicInteger();
  private volatile @Nullable String failure;

  private Agent(SiteTable sites) {
    this.sites = sites;
  }

  /** Called by the JVM before {@code main}, with the path of the JDK's sites. */
  public static void premain(String sitesFile, Instrumentation instrumentation)
      throws IOException, ReflectiveOperationException {
    // Code in every module will call the hooks, and no public method exports to all.
    Method export = Module.class.getDeclaredMethod("implAddExports", String.class);
    export.setAccessible(true);
    export.invoke(Object.class.getModule(), HOOK_PACKAGE);
    Agent agent = new Agent(new SiteTable(sitesFile));
    installed = agent;
    instrumentation.addTransformer(agent);
    instrumentation.addTransformer(new JdkRetransformer(agent.sites), true);
  }

  public static boolean isInstalled() {
    return installed != null;
  }

  public static SiteTable sites() {
    return Objects.requireNonNull(installed).sites;
  }

  /** How many classes have been loaded through it. */
  public static int classesLoaded() {
    return Objects.requireNonNull(installed).classes.get();
  }

  /** What went wrong with a class, if anything did. The JVM then runs that class as it is. */
  public static Optional<String> failure() {
    return Optional.ofNullable(Objects.requireNonNull(installed).failure);
  }

  @Override
  public byte @Nullable [] transform(
      Module module,
      @Nullable ClassLoader loader,
      @Nullable String name,
      @Nullable Class<?> redefined,
      @Nullable ProtectionDomain domain,
      byte[] bytes) {
    if (module == Object.class.getModule()) {
      return null;
    }
    boolean wasOn = Hooks.suspend();
    try {
      classes.incrementAndGet();
      if (name != null && Visibility.isTool(name)) {
        return null;
      }
      ClassLoader platform = ClassLoader.getPlatformClassLoader();
      boolean isJdk = module.isNamed() && (loader == null || loader == platform);
      Origin origin = isJdk ? Origin.VERIFIED_JDK : Origin.ELSEWHERE;
      return ClassInstrumenter.instrument(bytes, sites, loader == null ? platform : loader, origin);
    } catch (RuntimeException | Error e) {
      failure =
          "the class " + String.valueOf(name).replace('/', '.') + " cannot be instrumented: " + e;
      return null;
    } finally {
      Hooks.resume(wasOn);
    }
  }
}
