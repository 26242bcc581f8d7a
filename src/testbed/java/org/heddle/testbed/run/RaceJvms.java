package org.heddle.testbed.run;

import java.nio.file.Path;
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
 * The JVMs that the explorer's races share, one for each job. Starting one and compiling the
 * explorer in it takes longer than most races do.
 */
final class RaceJvms {
  /** The explorer's tables keep every class that it has seen, so a JVM is replaced in the end. */
  private static final int RACES_PER_JVM = 60;

  private record Idle(WarmJvm jvm, int races) {}

  private final ChildJvm jvm;
  private final CodeJvm options;
  private final Pinning pinning;
  private final Map<List<String>, Queue<Idle>> idleByPin = new ConcurrentHashMap<>();

  RaceJvms(ChildJvm jvm, CodeJvm options, Pinning pinning) {
    this.jvm = jvm;
    this.options = options;
    this.pinning = pinning;
  }

  /**
   * Has the checks run on the patched classes, and their replies mailed to the folder. Returns how
   * the JVM ended, if it did so before it had finished.
   */
  Optional<ChildJvm.Exit> run(CodeChild.Request checks, List<Path> patched, Path folder) {
    var request =
        new RaceChild.Request(
            checks, patched.stream().map(Path::toString).toList(), folder.toString());
    return pinning.lend(
        pin -> {
          Queue<Idle> idle = idleByPin.computeIfAbsent(pin, key -> new ConcurrentLinkedQueue<>());
          Idle taken = Optional.ofNullable(idle.poll()).orElseGet(() -> start(pin));
          Optional<Boolean> takesAnother =
              taken.jvm().ask(request, Boolean[].class, jvm.timeLimit(), new Mailbox(folder));
          if (takesAnother.isEmpty()) {
            return Optional.of(taken.jvm().exit(jvm.timeLimit()));
          }
          if (takesAnother.get() && taken.jvm().isAlive() && taken.races() + 1 < RACES_PER_JVM) {
            idle.add(new Idle(taken.jvm(), taken.races() + 1));
          } else {
            taken.jvm().end();
          }
          return Optional.empty();
        });
  }

  private Idle start(List<String> pin) {
    Path folder = jvm.workspace().newFolder(Engine.EXPLORER.toString());
    return new Idle(
        jvm.startWarm(
            pin, folder, options.of(Engine.EXPLORER, List.of()), RaceChild.class.getName()),
        0);
  }
}
