package org.heddle.testbed.explore;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.heddle.testbed.check.BadInputException;
import org.heddle.testbed.check.Depth;
import org.heddle.testbed.check.Engine;
import org.heddle.testbed.child.ChildJvm;
import org.heddle.testbed.child.ClassPath;
import org.heddle.testbed.child.WarmJvm;
import org.heddle.testbed.child.Workspace;
import org.heddle.testbed.explorer.body.Report;
import org.heddle.testbed.explorer.body.SearchOptions;
import org.heddle.testbed.explorer.instrument.Agent;
import org.heddle.testbed.run.CodeJvm;
import org.jspecify.annotations.Nullable;

/** Has tests explored in child JVMs, and keeps those warm. Several threads may ask at once. */
public final class ExploreJvms {
  /** A child stops so long before the limit, to say where it was. It is ended so long after. */
  private static final Duration MARGIN = Duration.ofSeconds(2);

  private static final Duration FOR_EVER = Duration.ofDays(10_000);

  private static final List<String> OPTIONS =
      List.of(
          // A test that allocates without end reaches this within a second or two.
          "-Xmx1g",
          // Mockito attaches an agent of its own.
          "-Djdk.attach.allowAttachSelf=true",
          "-XX:+EnableDynamicAgentLoading");

  private final Workspace workspace;
  private final Consumer<String> notices;
  private final List<Child> idle = new ArrayList<>();

  /** What a child must have been started with to do for a test. */
  private record Kind(List<Path> classPath, List<String> jvmArguments, Depth depth) {}

  private record Child(Kind kind, WarmJvm jvm) {}

  /**
   * Starts no child yet.
   *
   * @param notices is told what the user must do for a run to go on
   */
  public ExploreJvms(Workspace workspace, Consumer<String> notices) {
    this.workspace = workspace;
    this.notices = notices;
  }

  /** Throws a {@link BadInputException} if the test cannot be run as asked. */
  public Exploration explore(TestMethod test, SearchOptions options, ChildSettings settings) {
    boolean isDebugged = settings.debugPort() > 0;
    if (isDebugged && options.replay().isEmpty()) {
      throw new BadInputException("a debugger can follow only one run. Give its replay token too");
    }
    Kind kind = new Kind(settings.classPath(), settings.jvmArguments(), options.depth());
    WarmJvm jvm = isDebugged ? null : takeIdle(kind);
    jvm = jvm == null ? start(kind, settings.debugPort()) : jvm;
    Instant start = Instant.now();
    Duration limit = isDebugged ? FOR_EVER : settings.timeLimit(options);
    Duration margin = limit.compareTo(MARGIN.multipliedBy(2)) < 0 ? Duration.ZERO : MARGIN;
    long deadline = isDebugged ? 0 : start.plus(limit).minus(margin).toEpochMilli();
    Optional<ExploreChild.Reply> reply =
        jvm.ask(
            new ExploreChild.Request(test, options, deadline, settings.properties()),
            ExploreChild.Reply[].class,
            limit.plus(MARGIN));
    if (reply.isEmpty() || reply.get().isSpent() || isDebugged) {
      jvm.end();
    } else {
      keep(new Child(kind, jvm));
    }
    Report report =
        reply.isEmpty() ? Report.of(jvm.exit(limit).withAdvice()) : reply.get().report();
    if (report == null) {
      throw new BadInputException(String.valueOf(reply.orElseThrow().badInput()));
    }
    return new Exploration(test, report, Duration.between(start, Instant.now()));
  }

  private synchronized @Nullable WarmJvm takeIdle(Kind kind) {
    idle.removeIf(child -> !child.jvm().isAlive());
    for (int index = 0; index < idle.size(); index++) {
      if (idle.get(index).kind().equals(kind)) {
        return idle.remove(index).jvm();
      }
    }
    return null;
  }

  private synchronized void keep(Child child) {
    idle.add(child);
    if (idle.size() > Runtime.getRuntime().availableProcessors()) {
      idle.remove(0).jvm().end();
    }
  }

  private WarmJvm start(Kind kind, int debugPort) {
    ChildJvm jvm = new ChildJvm(workspace, Duration.ZERO, kind.jvmArguments());
    List<String> options = new ArrayList<>(OPTIONS);
    if (debugPort > 0) {
      String address = "127.0.0.1:" + debugPort;
      options.add("-agentlib:jdwp=transport=dt_socket,server=y,suspend=y,address=" + address);
      options.add("-D" + Agent.FOR_DEBUGGER + "=true");
    }
    WarmJvm started =
        jvm.startWarm(
            workspace.newFolder(Engine.EXPLORER.toString()),
            ClassPath.userFirst(kind.classPath()),
            new CodeJvm(jvm, kind.depth()).of(Engine.EXPLORER, options),
            ExploreChild.class.getName());
    if (debugPort > 0 && started.awaitOutput("Listening for transport")) {
      notices.accept("waiting for a debugger on 127.0.0.1:" + debugPort);
    }
    return started;
  }
}
