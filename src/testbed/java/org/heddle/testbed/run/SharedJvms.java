package org.heddle.testbed.run;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.heddle.testbed.check.Engine;
import org.heddle.testbed.child.ChildJvm;
import org.heddle.testbed.child.Mailbox;
import org.heddle.testbed.child.Pinning;
import org.heddle.testbed.child.WarmJvm;

/**
 * The JVMs that the model checkers' work shares: one of each kind for each job. Starting one and
 * compiling the checker in it takes longer than most checks do.
 */
final class SharedJvms {
  /** A checker's tables keep every class that it has seen, so a JVM is replaced in the end. */
  private static final int REQUESTS_PER_JVM = 100;

  /**
   * What two requests must have in common to share a JVM.
   *
   * @param classes what goes ahead of the testbed on its class path
   * @param swapsPatches whether each request brings patched classes of its own. Only the explorer
   *     allows that, since Lincheck remembers instrumented classes by their names
   */
  record Kind(Engine engine, List<Path> classes, List<String> options, boolean swapsPatches) {
    static final Kind FOR_PATCHES = new Kind(Engine.EXPLORER, List.of(), List.of(), true);
  }

  private record Slot(Kind kind, List<String> pin) {}

  private record Idle(WarmJvm jvm, int requests) {}

  private final ChildJvm jvm;
  private final CodeJvm options;
  private final Pinning pinning;
  private final Map<Slot, Queue<Idle>> idle = new ConcurrentHashMap<>();

  SharedJvms(ChildJvm jvm, CodeJvm options, Pinning pinning) {
    this.jvm = jvm;
    this.options = options;
    this.pinning = pinning;
  }

  /** Starts a JVM unless one is idle, so that it boots while the caller does something else. */
  void startEarly(Kind kind) {
    pinning.lend(pin -> idleIn(new Slot(kind, pin)).add(take(new Slot(kind, pin))));
  }

  /**
   * Has the checks run, and their replies mailed to the folder. Returns how the JVM ended, if it
   * did so before it had finished.
   */
  Optional<ChildJvm.Exit> run(
      Kind kind, CodeChild.Request checks, List<Path> patched, Path folder, Duration limit) {
    var request =
        new SharedChild.Request(
            checks,
            kind.swapsPatches() ? patched.stream().map(Path::toString).toList() : null,
            folder.toString());
    return pinning.lend(
        pin -> {
          Slot slot = new Slot(kind, pin);
          Idle taken = take(slot);
          Optional<Boolean> takesAnother =
              taken.jvm().ask(request, Boolean[].class, limit, new Mailbox(folder));
          if (takesAnother.isEmpty()) {
            return Optional.of(taken.jvm().exit(limit));
          }
          int requests = taken.requests() + 1;
          if (takesAnother.get() && taken.jvm().isAlive() && requests < REQUESTS_PER_JVM) {
            idleIn(slot).add(new Idle(taken.jvm(), requests));
          } else {
            taken.jvm().finish();
          }
          return Optional.empty();
        });
  }

  /** Lets the idle JVMs exit by themselves, which is when an agent such as JaCoCo's reports. */
  void finish() {
    idle.values().forEach(jvms -> jvms.forEach(each -> each.jvm().finish()));
    idle.clear();
  }

  private Queue<Idle> idleIn(Slot slot) {
    return idle.computeIfAbsent(slot, key -> new ConcurrentLinkedQueue<>());
  }

  private Idle take(Slot slot) {
    Idle waiting = idleIn(slot).poll();
    if (waiting != null) {
      return waiting;
    }
    Kind kind = slot.kind();
    return new Idle(
        jvm.startWarm(
            slot.pin(),
            jvm.workspace().newFolder(kind.engine().toString()),
            kind.classes(),
            options.of(kind.engine(), kind.options()),
            SharedChild.class.getName()),
        0);
  }
}
