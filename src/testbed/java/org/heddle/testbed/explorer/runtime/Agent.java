package org.heddle.testbed.explorer.runtime;

import java.lang.instrument.Instrumentation;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.heddle.testbed.lincheck.LincheckLog;
import org.jetbrains.lincheck.jvm.agent.InstrumentationMode;
import org.jetbrains.lincheck.jvm.agent.LincheckInstrumentation;
import org.jspecify.annotations.Nullable;
import sun.nio.ch.lincheck.Injections;

/** The Java agent of a model-checking JVM. It installs {@link Redirect}, and later Lincheck. */
public final class Agent {
  private static final Redirect REDIRECT = new Redirect();
  private static @Nullable LincheckLog log;
  private static boolean started;

  private Agent() {}

  /** Called by the JVM before {@code main}. */
  public static void premain(@Nullable String arguments, Instrumentation instrumentation) {
    log = LincheckLog.open();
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

  static void requireAllInstrumented() {
    REDIRECT.requireNoFailure();
    Optional<String> warning = log == null ? Optional.empty() : log.firstWarning();
    if (warning.isPresent()) {
      throw new CannotExploreException("Lincheck reports " + warning.get());
    }
  }
}
