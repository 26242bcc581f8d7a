package org.heddle.testbed.run;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.heddle.testbed.catalogue.CheckId;
import org.heddle.testbed.check.CheckCoverage;
import org.heddle.testbed.check.Depth;
import org.heddle.testbed.check.Engine;
import org.heddle.testbed.check.Failure;
import org.heddle.testbed.check.MemoryModel;
import org.heddle.testbed.check.Verdict;
import org.heddle.testbed.child.ChildJvm;
import org.heddle.testbed.child.Mailbox;
import org.heddle.testbed.child.Pinning;
import org.heddle.testbed.overlay.Overlay;

/** Runs explorer, lincheck and junit checks in child JVMs. */
public final class CodeEngine {
  private final ChildJvm jvm;
  private final Depth depth;
  private final MemoryModel memory;
  private final CodeJvm options;
  private final Pinning pinning;
  private final SharedJvms shared;
  private final Map<Class<?>, CheckCoverage> coverages = new ConcurrentHashMap<>();

  public CodeEngine(ChildJvm jvm, Settings settings, Pinning pinning) {
    this.pinning = pinning;
    this.jvm = jvm;
    depth = settings.depth();
    memory = settings.memory();
    options = new CodeJvm(jvm, depth);
    shared = new SharedJvms(jvm, options, pinning);
  }

  private CodeEngine(CodeEngine other, Duration timeLimit) {
    pinning = other.pinning;
    jvm =
        new ChildJvm(
            other.jvm.workspace(), timeLimit, other.jvm.userArguments(), other.jvm.libraries());
    depth = other.depth;
    memory = other.memory;
    options = other.options;
    shared = other.shared;
  }

  /** An engine with another limit for each check, which shares this one's JVMs. */
  CodeEngine within(Duration timeLimit) {
    return new CodeEngine(this, timeLimit);
  }

  /** Runs checks of one engine, and returns a verdict for each. */
  List<Verdict> run(Engine engine, List<CheckId> checks, Overlay overlay, List<String> options) {
    return run(engine, checks, overlay, options, CodeChild.Purpose.VERDICTS);
  }

  /** Runs checks of one engine, and returns a verdict for each that the purpose calls for. */
  List<Verdict> run(
      Engine engine,
      List<CheckId> checks,
      Overlay overlay,
      List<String> options,
      CodeChild.Purpose purpose) {
    List<Verdict> verdicts = new ArrayList<>();
    while (verdicts.size() < checks.size()) {
      List<CheckId> rest = checks.subList(verdicts.size(), checks.size());
      CodeChild.Request request = new CodeChild.Request(rest, depth, memory, null, purpose, "");
      verdicts.addAll(inChild(engine, request, overlay, options));
      if (request.stopsAt(verdicts.get(verdicts.size() - 1))) {
        break;
      }
    }
    return verdicts;
  }

  /**
   * Tries a race's class on one thread, and then runs the checks until one does not hold. Returns
   * the verdicts of the checks, or only the first step's if that does not hold.
   */
  List<Verdict> race(
      Engine engine, CheckId claim, List<CheckId> checks, Overlay overlay, Failure expected) {
    CodeChild.Purpose purpose =
        expected == Failure.DATA_RACE
            ? CodeChild.Purpose.FIRST_VIOLATION
            : CodeChild.Purpose.OTHER_THAN_DATA_RACES;
    List<Verdict> verdicts =
        inChild(
            engine,
            new CodeChild.Request(checks, depth, memory, claim, purpose, ""),
            overlay,
            List.of());
    return verdicts.get(0).status() == Verdict.Status.HOLDS
        ? verdicts.subList(1, verdicts.size())
        : verdicts;
  }

  /** Has a JVM start up for the explorer's next race, whose patch is yet to be compiled. */
  void expectRace() {
    shared.startEarly(SharedJvms.Kind.FOR_PATCHES);
  }

  /** Ends the JVMs that wait for more checks. */
  void finish() {
    shared.finish();
  }

  /** What the checks of claims have reached so far, by class. */
  Map<Class<?>, CheckCoverage> coverages() {
    return coverages;
  }

  /**
   * Has one child work on the request. If it ends on a check, the last reply says so, and there is
   * none for the rest.
   *
   * @param classes what goes ahead of the testbed on its class path
   */
  public List<CodeChild.Reply> ask(
      Engine engine, CodeChild.Request request, List<Path> classes, List<String> extra) {
    Path folder = jvm.workspace().newFolder(engine.toString());
    Optional<SharedJvms.Kind> kind = sharedKind(engine, request, classes, extra);
    Optional<ChildJvm.Exit> exit =
        kind.isPresent()
            ? shared.run(kind.get(), request, classes, folder, jvm.timeLimit())
            : Optional.of(inOwnJvm(engine, request, classes, extra, folder));
    Mailbox mailbox = new Mailbox(folder);
    List<CodeChild.Reply> replies = new ArrayList<>(mailbox.replies(CodeChild.Reply[].class));
    int expected = request.checks().size() + (request.raced() == null ? 0 : 1);
    if (replies.size() < expected
        && replies.stream().map(CodeChild.Reply::verdict).noneMatch(request::stopsAt)) {
      Verdict none =
          request.purpose() == CodeChild.Purpose.USER
              ? exit.orElseThrow().withAdvice()
              : exit.orElseThrow().withoutVerdict();
      replies.add(
          CodeChild.Reply.of(
              mailbox.milestone().map(searched -> after(searched, none)).orElse(none)));
    }
    return replies;
  }

  /** The kind of JVM that the request can share with others, unless it needs one of its own. */
  private static Optional<SharedJvms.Kind> sharedKind(
      Engine engine, CodeChild.Request request, List<Path> classes, List<String> extra) {
    if (request.purpose() == CodeChild.Purpose.USER || !isModelChecking(engine, request)) {
      return Optional.empty();
    }
    if (request.raced() == null && request.purpose() != CodeChild.Purpose.FIRST_VIOLATION) {
      return Optional.of(new SharedJvms.Kind(engine, classes, extra, false));
    }
    return engine == Engine.EXPLORER ? Optional.of(SharedJvms.Kind.FOR_PATCHES) : Optional.empty();
  }

  private ChildJvm.Exit inOwnJvm(
      Engine engine,
      CodeChild.Request request,
      List<Path> classes,
      List<String> extra,
      Path folder) {
    new Mailbox(folder).sendRequest(request);
    String main = CodeChild.class.getName();
    List<String> flags = options.of(engine, extra);
    return request.purpose() == CodeChild.Purpose.USER
        ? jvm.run(folder, classes, flags, main, List.of(), pinning)
        : jvm.runChecks(
            folder,
            classes,
            flags,
            main,
            isModelChecking(engine, request) ? pinning : Pinning.NONE);
  }

  private static boolean isModelChecking(Engine engine, CodeChild.Request request) {
    return engine != Engine.JUNIT
        && request.checks().stream().noneMatch(id -> id.resolve().samples());
  }

  /** Returns at least one verdict. */
  private List<Verdict> inChild(
      Engine engine, CodeChild.Request request, Overlay overlay, List<String> extra) {
    List<CodeChild.Reply> replies = ask(engine, request, overlay.classPath(), extra);
    for (int i = 0; i < replies.size() && request.purpose() == CodeChild.Purpose.VERDICTS; i++) {
      CheckCoverage coverage = replies.get(i).coverage();
      request
          .checks()
          .get(i)
          .subject()
          .ifPresent(type -> coverages.merge(type, coverage, CheckCoverage::plus));
    }
    return replies.stream().map(CodeChild.Reply::verdict).map(overlay.sources()::quoteIn).toList();
  }

  private static Verdict after(String searched, Verdict none) {
    return Verdict.inconclusive(none.summary() + ". By then it had searched " + searched)
        .with(none.evidence());
  }
}
