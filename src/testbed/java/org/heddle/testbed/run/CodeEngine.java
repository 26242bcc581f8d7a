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
import org.heddle.testbed.catalogue.CheckId;
import org.heddle.testbed.check.Depth;
import org.heddle.testbed.check.Engine;
import org.heddle.testbed.check.Verdict;
import org.heddle.testbed.child.ChildJvm;
import org.heddle.testbed.child.Mail;
import org.heddle.testbed.explore.Agent;
import org.heddle.testbed.overlay.Overlay;

/** Runs lincheck and junit checks in child JVMs. */
final class CodeEngine {
  private static final List<String> OPTIONS =
      List.of(
          "-ea",
          "--add-opens=java.base/java.util=ALL-UNNAMED",
          "--add-opens=java.base/java.util.concurrent=ALL-UNNAMED",
          "--add-opens=java.base/java.util.concurrent.atomic=ALL-UNNAMED",
          "--add-opens=java.base/java.util.concurrent.locks=ALL-UNNAMED");

  private static final List<String> LINCHECK_OPTIONS =
      List.of(
          // One thread runs at a time, so Lincheck must not spin while it waits for its turn.
          "-XX:ActiveProcessorCount=1",
          // Reflection must not stop to generate code in the middle of some run.
          "-Dsun.reflect.inflationThreshold=" + Integer.MAX_VALUE,
          "-Djdk.reflect.useNativeAccessorOnly=true");

  private final ChildJvm jvm;
  private final Depth depth;
  private final Path agent;

  CodeEngine(ChildJvm jvm, Depth depth) {
    this.jvm = jvm;
    this.depth = depth;
    this.agent = writeAgentJar(jvm.workspace().newFolder("agent").resolve("agent.jar"));
  }

  /** Runs checks of one engine, and returns a verdict for each. */
  List<Verdict> run(Engine engine, List<CheckId> checks, Overlay overlay, List<String> options) {
    List<Verdict> verdicts = new ArrayList<>();
    while (verdicts.size() < checks.size()) {
      List<CheckId> rest = checks.subList(verdicts.size(), checks.size());
      verdicts.addAll(inChild(engine, new CodeChild.Request(rest, depth, null), overlay, options));
    }
    return verdicts;
  }

  /**
   * Tries a race's class on one thread, and then runs the checks until one does not hold. Returns
   * the verdicts of the checks, or only the first step's if that does not hold.
   */
  List<Verdict> race(Engine engine, CheckId claim, List<CheckId> checks, Overlay overlay) {
    List<Verdict> verdicts =
        inChild(engine, new CodeChild.Request(checks, depth, claim), overlay, List.of());
    return verdicts.get(0).status() == Verdict.Status.HOLDS
        ? verdicts.subList(1, verdicts.size())
        : verdicts;
  }

  /** Returns at least one verdict. If the child failed on a check, the last says so. */
  private List<Verdict> inChild(
      Engine engine, CodeChild.Request request, Overlay overlay, List<String> extra) {
    Path folder = jvm.workspace().newFolder(engine.toString());
    Mail mail = new Mail(folder);
    mail.sendRequest(request);
    List<String> options = new ArrayList<>(OPTIONS);
    options.addAll(jvm.collector("-XX:+UseSerialGC"));
    if (depth == Depth.QUICK) {
      options.add("-XX:TieredStopAtLevel=1"); // The optimizing compiler would not pay for itself.
    }
    options.addAll(extra);
    if (engine == Engine.LINCHECK) {
      options.addAll(LINCHECK_OPTIONS);
      options.add("-javaagent:" + agent);
    }
    ChildJvm.Exit exit =
        jvm.run(folder, overlay.classPath(), options, CodeChild.class.getName(), List.of());
    List<Verdict> verdicts = new ArrayList<>(mail.verdicts());
    boolean isRace = request.raced() != null;
    boolean stoppedAsAsked =
        isRace && verdicts.stream().anyMatch(v -> v.status() != Verdict.Status.HOLDS);
    // A check that had less than the whole limit has not run out of time: it gets a child of its
    // own.
    boolean cutShort = !isRace && exit.timedOut() && !verdicts.isEmpty();
    if (verdicts.size() < request.checks().size() + (isRace ? 1 : 0)
        && !stoppedAsAsked
        && !cutShort) {
      verdicts.add(exit.withoutVerdict());
    }
    return verdicts.stream().map(overlay.sources()::quoteIn).toList();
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
