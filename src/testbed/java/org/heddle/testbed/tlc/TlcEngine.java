package org.heddle.testbed.tlc;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import org.heddle.testbed.check.Depth;
import org.heddle.testbed.check.Evidence;
import org.heddle.testbed.check.Failure;
import org.heddle.testbed.check.Verdict;
import org.heddle.testbed.child.ChildJvm;

/** Runs TLC, a JVM for each config. A model that backs several claims is run once. */
public final class TlcEngine {
  private final ChildJvm jvm;
  private final Depth depth;
  private final Map<ModelCheck, CompletableFuture<Verdict>> verdicts = new ConcurrentHashMap<>();

  public TlcEngine(ChildJvm jvm, Depth depth) {
    this.jvm = jvm;
    this.depth = depth;
  }

  /** Checks a group of configs of one of the carried models. */
  public Verdict run(ModelCheck check) {
    CompletableFuture<Verdict> mine = new CompletableFuture<>();
    CompletableFuture<Verdict> first = verdicts.putIfAbsent(check, mine);
    if (first != null) {
      return first.join();
    }
    return mine.completeAsync(() -> run(check, ModelFiles.of(check.model())), Runnable::run).join();
  }

  /** Checks a group of configs, given the model's files by name. */
  Verdict run(ModelCheck check, Map<String, String> files) {
    String title = check.model() + "/" + check.group();
    List<TlcConfig> sound =
        configs(files, check.group() + (depth == Depth.DEEP ? "(\\.deep)?" : ""));
    List<TlcConfig> broken = configs(files, check.group() + "\\.broken.*");
    if (sound.isEmpty() || broken.isEmpty()) {
      return Verdict.inconclusive(title + " needs a config and a broken variant of it");
    }
    List<String> searched = new ArrayList<>();
    long states = 0;
    for (TlcConfig config : sound) {
      Verdict verdict = run(check, config, files);
      if (verdict.status() != Verdict.Status.HOLDS) {
        return verdict;
      }
      searched.add(verdict.summary());
      states += verdict.counts().getOrDefault("states", 0L);
    }
    for (TlcConfig config : broken) {
      Optional<Verdict> trouble = troubleRefuting(check, config, files);
      if (trouble.isPresent()) {
        return trouble.get();
      }
    }
    String refuted = Verdict.count(broken.size(), "broken variant") + " refuted";
    return Verdict.holds(
        title + ": " + String.join("; ", searched) + "; " + refuted, Map.of("states", states));
  }

  /** A model that cannot refute its broken variant has shown nothing by holding. */
  private Optional<Verdict> troubleRefuting(
      ModelCheck check, TlcConfig config, Map<String, String> files) {
    String expected = config.comment("violates").orElse("what a \"violates\" comment names");
    Verdict verdict = run(check, config, files);
    boolean refuted =
        verdict.summary().equals(violation(check, config, expected))
            || (config.hasProperty(expected)
                && verdict.summary().equals(violation(check, config, TlcOutput.UNNAMED)));
    if (refuted || verdict.status() == Verdict.Status.INCONCLUSIVE) {
      return refuted ? Optional.empty() : Optional.of(verdict);
    }
    String found = verdict.status() == Verdict.Status.HOLDS ? "it holds" : verdict.summary();
    return Optional.of(
        Verdict.inconclusive(
            check.model() + "/" + config.name() + " must violate " + expected + ", but " + found));
  }

  private Verdict run(ModelCheck check, TlcConfig config, Map<String, String> files) {
    String title = check.model() + "/" + config.name();
    Optional<String> bounds = config.comment("bounds");
    if (bounds.isEmpty() || !(config.checksSomething() || config.comment("violates").isPresent())) {
      return Verdict.inconclusive(
          title + " must state its bounds and list an invariant or a property");
    }
    ChildJvm.Exit exit = start(config.comment("module").orElse(check.model()), config, files);
    TlcOutput output = new TlcOutput(exit.output());
    Evidence trouble = Evidence.ofNotes(output.trouble());
    Optional<String> violated = output.violated();
    if (violated.isPresent()) {
      return Verdict.violated(Failure.MODEL, violation(check, config, violated.get()), trouble);
    }
    long states = output.statesIfComplete().orElse(0L);
    if (states > 0 && exit.code() == 0) {
      return Verdict.holds(
          bounds.get() + ": all " + Verdict.count(states, "state"), Map.of("states", states));
    }
    return exit.timedOut() || trouble.notes().isEmpty()
        ? exit.withoutVerdict()
        : Verdict.inconclusive("TLC could not check " + title).with(trouble);
  }

  private ChildJvm.Exit start(String module, TlcConfig config, Map<String, String> files) {
    Path folder = ModelFiles.writeTo(jvm.workspace().newFolder("tlc"), files);
    boolean isDeep = config.name().contains(".deep");
    List<String> options =
        new ArrayList<>(jvm.collector(isDeep ? "-XX:+UseParallelGC" : "-XX:+UseSerialGC"));
    options.addAll(ChildJvm.QUICK_START);
    if (!isDeep) {
      // It ends before the optimizing compiler or a large young generation would pay.
      options.addAll(List.of("-XX:TieredStopAtLevel=1", "-Xmn32m"));
    }
    // One worker and a fixed fingerprint function give the same trace on every run.
    List<String> arguments = List.of("-workers", "1", "-fp", "0", "-config", config.name(), module);
    return jvm.run(folder, List.of(), options, "tlc2.TLC", arguments);
  }

  private static String violation(ModelCheck check, TlcConfig config, String property) {
    return check.model() + "/" + config.name() + " violates " + property;
  }

  private static List<TlcConfig> configs(Map<String, String> files, String pattern) {
    return files.entrySet().stream()
        .filter(file -> file.getKey().matches(pattern + "\\.cfg"))
        .map(file -> new TlcConfig(file.getKey(), file.getValue()))
        .toList();
  }
}
