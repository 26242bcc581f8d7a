package org.heddle.testbed.run;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.heddle.testbed.check.Verdict;
import org.heddle.testbed.child.Mailbox;
import org.heddle.testbed.child.WarmJvm;
import org.heddle.testbed.explorer.runtime.Carriers;
import org.heddle.testbed.overlay.OverlayLoader;

/** The main class of a child JVM that runs the explorer on one race after another. */
public final class RaceChild {
  private RaceChild() {}

  /**
   * One race.
   *
   * @param classPath the folders with its patched classes
   * @param mailbox the folder for the replies
   */
  record Request(CodeChild.Request checks, List<String> classPath, String mailbox) {}

  /** Takes the folder that requests come in. Answers each with whether it can take another. */
  public static void main(String[] arguments) throws IOException {
    WarmJvm.serve(System.in, Path.of(arguments[0]), Request.class, RaceChild::answer);
  }

  private static boolean answer(Request request) {
    OverlayLoader.switchTo(request.classPath().stream().map(Path::of).toList());
    List<CodeChild.Reply> replies =
        CodeChild.answer(request.checks(), new Mailbox(Path.of(request.mailbox())));
    return replies.stream().noneMatch(r -> r.verdict().status() == Verdict.Status.INCONCLUSIVE)
        && Carriers.startAfresh();
  }
}
