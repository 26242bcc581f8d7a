package org.heddle.testbed.conformance;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.heddle.testbed.catalogue.CheckId;
import org.heddle.testbed.check.BadInputException;
import org.heddle.testbed.check.Depth;
import org.heddle.testbed.check.Evidence;
import org.heddle.testbed.check.Failure;
import org.heddle.testbed.check.Verdict;
import org.heddle.testbed.child.ChildJvm;
import org.heddle.testbed.child.Mailbox;
import org.heddle.testbed.child.Pinning;
import org.heddle.testbed.overlay.Overlay;
import org.heddle.testbed.tlc.ModelFiles;

/**
 * Runs {@link Conformance} checks: the explorer records runs in one JVM, and TLC follows them in
 * another for each config.
 *
 * @param explorerOptions gives the options of a JVM that the explorer can run in
 */
public record ConformanceEngine(
    ChildJvm jvm, Depth depth, Supplier<List<String>> explorerOptions, Pinning pinning) {

  /** The part of a recording that says whether there is anything to follow. */
  private record Recorded(Verdict verdict) {}

  /** Checks the overlay's code against one of the carried models. */
  public Verdict run(CheckId id, Overlay overlay) {
    return run(id, overlay, ModelFiles.of(((Conformance) id.resolve()).model()));
  }

  /** The same, given the model's files by name. */
  Verdict run(CheckId id, Overlay overlay, Map<String, String> files) {
    Conformance check = (Conformance) id.resolve();
    String text = files.get(check.model() + ".map");
    if (text == null) {
      return Verdict.inconclusive("there is no " + Mapping.pathOf(check.model()));
    }
    Mapping mapping;
    try {
      mapping = new Mapping(Mapping.pathOf(check.model()), text);
    } catch (BadInputException e) {
      return Verdict.inconclusive(String.valueOf(e.getMessage()));
    }
    Path recorder = jvm.workspace().newFolder("explorer");
    Verdict explored = record(new RecorderChild.Request(id, text, depth), overlay, recorder);
    if (explored.status() != Verdict.Status.HOLDS) {
      return overlay.sources().quoteIn(explored);
    }
    List<TraceValidatorChild.Reply> replies = new ArrayList<>();
    for (String config : check.configs()) {
      TraceValidatorChild.Reply reply =
          follow(
              new TraceValidatorChild.Request(check.model(), config, recorder.toString()), files);
      if (reply.verdict().status() != Verdict.Status.HOLDS) {
        return overlay.sources().quoteIn(reply.verdict());
      }
      replies.add(reply);
    }
    return judgeActions(check, mapping, explored, replies);
  }

  private Verdict record(RecorderChild.Request request, Overlay overlay, Path folder) {
    Mailbox mailbox = new Mailbox(folder);
    mailbox.sendRequest(request);
    ChildJvm.Exit exit =
        jvm.runChecks(
            folder,
            overlay.classPath(),
            explorerOptions.get(),
            RecorderChild.class.getName(),
            pinning);
    return mailbox.replies(Recorded[].class).stream()
        .map(Recorded::verdict)
        .findFirst()
        .orElseGet(exit::withoutVerdict);
  }

  private TraceValidatorChild.Reply follow(
      TraceValidatorChild.Request request, Map<String, String> files) {
    Path folder = ModelFiles.writeTo(jvm.workspace().newFolder("tlc"), files);
    Mailbox mailbox = new Mailbox(folder);
    mailbox.sendRequest(request);
    List<String> options = new ArrayList<>(jvm.collector("-XX:+UseSerialGC"));
    options.addAll(ChildJvm.QUICK_START);
    if (depth == Depth.QUICK) {
      options.add("-XX:TieredStopAtLevel=1");
    }
    ChildJvm.Exit exit =
        jvm.run(folder, List.of(), options, TraceValidatorChild.class.getName(), List.of());
    return mailbox.replies(TraceValidatorChild.Reply[].class).stream()
        .findFirst()
        .orElseGet(() -> TraceValidatorChild.Reply.of(failureOfTlc(request, exit)));
  }

  private static Verdict failureOfTlc(TraceValidatorChild.Request request, ChildJvm.Exit exit) {
    if (exit.timedOut()) {
      return exit.withoutVerdict();
    }
    List<String> complaints =
        exit.output()
            .lines()
            .filter(line -> !line.matches("\\s*(at .*|Parsing file .*|Semantic processing .*|)"))
            .distinct()
            .toList();
    return Verdict.inconclusive(
            "TLC could not evaluate %s in %s.cfg"
                .formatted(Mapping.pathOf(request.model()), request.config()))
        .with(Evidence.ofNotes(complaints));
  }

  /** Every run is a behaviour. What is left to ask is whether they have taken every action. */
  private static Verdict judgeActions(
      Conformance check,
      Mapping mapping,
      Verdict explored,
      List<TraceValidatorChild.Reply> replies) {
    Set<String> all = new LinkedHashSet<>();
    Set<String> taken = new LinkedHashSet<>();
    Set<String> absent = new LinkedHashSet<>(mapping.absent.stream().map(Rule::nameOf).toList());
    long states = 0;
    for (TraceValidatorChild.Reply reply : replies) {
      all.addAll(reply.actions());
      taken.addAll(reply.taken());
      absent.removeAll(reply.wronglyAbsent());
      states += reply.verdict().counts().getOrDefault("states", 0L);
    }
    List<String> missed =
        all.stream().filter(action -> !taken.contains(action) && !absent.contains(action)).toList();
    String took =
        "the code took " + String.join(", ", all.stream().filter(taken::contains).toList());
    if (!missed.isEmpty()) {
      return Verdict.violated(
          Failure.MISMATCH,
          "no run takes " + String.join(", ", missed) + " of " + check.model(),
          Evidence.ofNotes(List.of("In " + explored.summary() + ", " + took + ".")));
    }
    List<String> parts = new ArrayList<>();
    parts.add(
        "%s (%s) follows %s"
            .formatted(check.model(), String.join(", ", check.configs()), explored.summary()));
    parts.add(took);
    if (!absent.isEmpty()) {
      parts.add("the model never moves by " + String.join(", ", absent) + " here");
    }
    long passedOver = mapping.rules.stream().filter(Rule::hidesAccesses).count();
    if (passedOver > 0) {
      parts.add("accesses with no action are listed in " + Verdict.count(passedOver, "rule"));
    }
    return Verdict.holds(String.join("; ", parts), explored.counts()).with("states", states);
  }
}
