package org.heddle.testbed.run;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.jar.Attributes;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import org.heddle.testbed.check.Depth;
import org.heddle.testbed.check.Engine;
import org.heddle.testbed.child.ChildJvm;
import org.heddle.testbed.explorer.runtime.Agent;

/** The options of a child JVM that runs explorer, lincheck or junit checks. */
public final class CodeJvm {
  private static final List<String> OPTIONS =
      List.of(
          "-ea",
          "--add-opens=java.base/java.util=ALL-UNNAMED",
          "--add-opens=java.base/java.util.concurrent=ALL-UNNAMED",
          "--add-opens=java.base/java.util.concurrent.atomic=ALL-UNNAMED",
          "--add-opens=java.base/java.util.concurrent.locks=ALL-UNNAMED");

  private static final List<String> EXPLORER_OPTIONS =
      List.of(
          // One thread runs at a time, so Lincheck must not spin while it waits for its turn.
          "-XX:ActiveProcessorCount=1",
          // Reflection must not stop to generate code in the middle of some run.
          "-Dsun.reflect.inflationThreshold=" + Integer.MAX_VALUE,
          "-Djdk.reflect.useNativeAccessorOnly=true");

  private static final List<String> LINCHECK_OPTIONS =
      List.of(
          // Pinned, the JVM would count one processor, and the library would leave out its
          // back-off.
          "-XX:ActiveProcessorCount=" + Math.max(2, Runtime.getRuntime().availableProcessors()),
          // Lincheck attaches its own agent. Java 17 takes this flag too, and later ones warn
          // without it.
          "-XX:+EnableDynamicAgentLoading");

  private final ChildJvm jvm;
  private final Depth depth;
  private final Path agent;

  public CodeJvm(ChildJvm jvm, Depth depth) {
    this.jvm = jvm;
    this.depth = depth;
    agent = writeAgentJar(jvm.workspace().newFolder("agent").resolve("agent.jar"));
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
      options.addAll(EXPLORER_OPTIONS);
      options.add("-javaagent:" + agent);
    }
    return options;
  }

  /** An agent must be a jar, but its class may come from the class path. */
  private static Path writeAgentJar(Path jar) {
    Manifest manifest = new Manifest();
    Attributes attributes = manifest.getMainAttributes();
    attributes.put(Attributes.Name.MANIFEST_VERSION, "1.0");
    attributes.putValue("Premain-Class", Agent.class.getName());
    attributes.putValue("Can-Retransform-Classes", "true");
    try {
      new JarOutputStream(Files.newOutputStream(jar), manifest).close();
      return jar;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
