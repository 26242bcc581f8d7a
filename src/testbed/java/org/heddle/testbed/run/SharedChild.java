package org.heddle.testbed.run;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.heddle.testbed.check.Verdict;
import org.heddle.testbed.child.Mailbox;
import org.heddle.testbed.child.WarmJvm;
import org.heddle.testbed.explorer.hook.Hooks;
import org.heddle.testbed.explorer.runtime.Carriers;
import org.heddle.testbed.overlay.OverlayLoader;
import org.jspecify.annotations.Nullable;

/** The main class of a child JVM in which a model checker works on one entry after another. */
public final class SharedChild {
  private SharedChild() {}

  /**
   * The checks of one entry.
   *
   * @param patched the folders with classes that replace the library's for these checks alone. It
   *     is null in a JVM that keeps one copy of the library
   * @param mailbox the folder for the replies
   */
  record Request(CodeChild.Request checks, @Nullable List<String> patched, String mailbox) {}

  /** Takes the folder that requests come in. Answers each with whether it can take another. */
  public static void main(String[] arguments) throws IOException {
    WarmJvm.serve(System.in, Path.of(arguments[0]), Request.class, SharedChild::answer);
  }

  private static boolean answer(Request request) {
    List<String> patched = request.patched();
    if (patched != null) {
      OverlayLoader.switchTo(patched.stream().map(Path::of).toList());
    }
    List<Verdict.Status> statuses =
        CodeChild.answer(request.checks(), new Mailbox(Path.of(request.mailbox()))).stream()
            .map(reply -> reply.verdict().status())
            .toList();
    // After a failure, Lincheck may leave threads behind. The explorer knows whether it has.
    return Hooks.isInstalled()
        ? !statuses.contains(Verdict.Status.INCONCLUSIVE) && Carriers.startAfresh()
        : statuses.stream().allMatch(Verdict.Status.HOLDS::equals);
  }
}
