package org.heddle.testbed.explorer.runtime;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.instrument.Instrumentation;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jetbrains.lincheck.jvm.agent.InstrumentationMode;
import org.jetbrains.lincheck.jvm.agent.LincheckInstrumentation;
import org.jspecify.annotations.Nullable;
import sun.nio.ch.lincheck.Injections;

/** The Java agent of a model-checking JVM. It installs {@link Redirect}, and later Lincheck. */
public final class Agent {
  private static final String LOG_PROPERTY = "lincheck.logFile";

  /**
   * Warnings after which every access is still seen: of the offsets of fields in records and
   * lambdas, which are all final, and of a loop with two entries, which has a hook of its own.
   */
  private static final Pattern HARMLESS =
      Pattern.compile("\\[WARN] (Failed to get |Irreducible CFG detected ).*");

  private static final Redirect REDIRECT = new Redirect();
  private static @Nullable Path log;
  private static boolean started;

  private Agent() {}

  /** Called by the JVM before {@code main}. */
  public static void premain(@Nullable String arguments, Instrumentation instrumentation)
      throws IOException {
    log = Files.createTempFile("lincheck", ".log");
    System.setProperty(LOG_PROPERTY, log.toString());
    LincheckInstrumentation.INSTANCE.attachJavaAgentStatically(withLessToDo(instrumentation));
    LincheckInstrumentation.INSTANCE.appendBootstrapJarToClassLoaderSearch();
    instrumentation.addTransformer(REDIRECT);
    instrumentation.addTransformer(new StartBarrier());
  }

  /**
   * At its start Lincheck rewrites some sixty loaded classes that have to do with linking and
   * loading, so that their work is not taken for steps. All that work begins in a few of them, and
   * showing it only those saves a fifth of a short check's time.
   */
  private static Instrumentation withLessToDo(Instrumentation real) {
    InvocationHandler handler =
        (proxy, method, arguments) -> {
          if (!method.getName().equals("getAllLoadedClasses")) {
            return method.invoke(real, arguments);
          }
          return new Class<?>[] {
            ClassLoader.class, Class.forName("java.lang.invoke.MethodHandleNatives")
          };
        };
    return (Instrumentation)
        Proxy.newProxyInstance(
            Agent.class.getClassLoader(), new Class<?>[] {Instrumentation.class}, handler);
  }

  static void startLincheck() {
    if (log == null) {
      throw new CannotExploreException("this JVM was not started with the testbed's agent");
    }
    if (!started) {
      started = true;
      // Lincheck leaves alone a loaded class that it believes to be done.
      List<String> ours =
          Stream.of(
                  Harness.class,
                  Harness.Entry.class,
                  ByName.class,
                  Facade.class,
                  Unseen.class,
                  Threads.class,
                  VirtualCalls.class,
                  Caller.class)
              .map(Class::getName)
              .toList();
      LincheckInstrumentation.INSTANCE.install(InstrumentationMode.MODEL_CHECKING);
      LincheckInstrumentation.INSTANCE.getInstrumentedClasses().addAll(ours);
      Injections.enableThreadLocalEventTracking();
    }
  }

  /** Lincheck only logs a class that it cannot instrument, and then sees none of its accesses. */
  static void requireAllInstrumented() {
    REDIRECT.requireNoFailure();
    try {
      for (String line : log == null ? List.<String>of() : Files.readAllLines(log)) {
        if (!HARMLESS.matcher(line).matches()) {
          throw new CannotExploreException("Lincheck reports " + line);
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
