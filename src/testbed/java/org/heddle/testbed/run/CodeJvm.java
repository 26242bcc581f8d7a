package org.heddle.testbed.run;

import java.util.ArrayList;
import java.util.List;
import org.heddle.testbed.check.Depth;
import org.heddle.testbed.check.Engine;
import org.heddle.testbed.child.ChildJvm;
import org.heddle.testbed.explorer.instrument.InstrumentedJdk;

/** The options of a child JVM that runs explorer, lincheck or junit checks. */
public final class CodeJvm {
  private static final List<String> OPTIONS =
      List.of(
          "-ea",
          "--add-opens=java.base/java.util=ALL-UNNAMED",
          "--add-opens=java.base/java.util.concurrent=ALL-UNNAMED",
          "--add-opens=java.base/java.util.concurrent.atomic=ALL-UNNAMED",
          "--add-opens=java.base/java.util.concurrent.locks=ALL-UNNAMED");

  /**
   * What the code under test is told of, whatever the machine has. With one, it would leave out its
   * back-off and spinning, and with two, Java 17's CompletableFuture would pass over the common
   * pool.
   */
  private static final String EXPLORER_PROCESSORS = "-XX:ActiveProcessorCount=3";

  /**
   * Hooks are small and everywhere. Inlined without limit, they take the compiler longer than they
   * save.
   */
  private static final List<String> EXPLORER_INLINING =
      List.of("-XX:C1MaxInlineSize=60", "-XX:MaxInlineLevel=4", "-XX:FreqInlineSize=150");

  private static final List<String> LINCHECK_OPTIONS =
      List.of(
          // Pinned, the JVM would count one processor, and the library would leave out its
          // back-off.
          "-XX:ActiveProcessorCount=" + Math.max(2, Runtime.getRuntime().availableProcessors()),
          // Lincheck attaches its own agent. Java 17 takes this flag too, and later ones warn
          // without it.
          "-XX:+EnableDynamicAgentLoading");

  /** A run's garbage dies with it, and this much stays in the processor's cache. */
  private static final String EXPLORER_YOUNG_GENERATION = "-Xmn12m";

  private final ChildJvm jvm;
  private final Depth depth;

  public CodeJvm(ChildJvm jvm, Depth depth) {
    this.jvm = jvm;
    this.depth = depth;
  }

  /** The options for one of those engines, with further ones. */
  public List<String> of(Engine engine, List<String> extra) {
    List<String> options = new ArrayList<>(OPTIONS);
    options.addAll(jvm.collector("-XX:+UseSerialGC"));
    if (depth == Depth.QUICK) {
      options.add("-XX:TieredStopAtLevel=1"); // The optimizing compiler would not pay for itself.
    }
    options.addAll(extra);
    if (engine == Engine.LINCHECK) {
      options.addAll(LINCHECK_OPTIONS);
    }
    if (engine == Engine.EXPLORER) {
      options.add(EXPLORER_PROCESSORS);
      options.add(EXPLORER_YOUNG_GENERATION);
      options.addAll(EXPLORER_INLINING);
      options.addAll(ChildJvm.QUICK_START);
      options.addAll(InstrumentedJdk.get(() -> jvm.workspace().sharedFolder("jdk")).jvmOptions());
    }
    return options;
  }
}
