package org.heddle.testbed.conformance;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.heddle.testbed.check.BadInputException;
import org.heddle.testbed.check.Verdict;
import org.heddle.testbed.child.Mailbox;
import org.heddle.testbed.tlc.TlcConfig;

/** The main class of the JVM that follows the runs for one config, in a folder with its model. */
public final class TraceValidatorChild {
  private TraceValidatorChild() {}

  /**
   * What to follow.
   *
   * @param recorder the folder that has the recording
   */
  record Request(String model, String config, String recorder) {}

  /**
   * What came of it.
   *
   * @param wronglyAbsent the actions that the mapping calls absent, and the model could take
   */
  record Reply(
      Verdict verdict, List<String> actions, List<String> taken, List<String> wronglyAbsent) {
    static Reply of(Verdict verdict) {
      return new Reply(verdict, List.of(), List.of(), List.of());
    }
  }

  public static void main(String[] arguments) throws IOException {
    Reply reply;
    try {
      reply = follow(Mailbox.HERE.request(Request.class));
    } catch (BadInputException e) {
      reply = Reply.of(Verdict.inconclusive(String.valueOf(e.getMessage())));
    }
    Mailbox.HERE.sendReplies(List.of(reply));
  }

  private static Reply follow(Request request) throws IOException {
    Recording recording =
        new Mailbox(Path.of(request.recorder())).replies(Recording[].class).get(0);
    Mapping mapping =
        new Mapping(
            Mapping.pathOf(request.model()), Files.readString(Path.of(request.model() + ".map")));
    String file = request.config() + ".cfg";
    Model model =
        new Model(request.model(), new TlcConfig(file, Files.readString(Path.of(file))), mapping);
    TraceValidator validator = new TraceValidator(model, mapping, recording.events());
    long taken = 0;
    for (Recording.Runs scenario : recording.scenarios()) {
      if (!scenario.config().equals(request.config())) {
        continue;
      }
      for (List<Integer> run : scenario.runs()) {
        TraceValidator.Followed followed = validator.follow(scenario.threads(), run);
        if (!followed.isWhole()) {
          return Reply.of(
              new Mismatch(model, mapping, validator, recording.events())
                  .of(scenario, run, followed));
        }
        taken |= followed.actionsTaken();
      }
    }
    return new Reply(
        Verdict.holds("", Map.of("states", (long) model.statesSeen())),
        validator.actions,
        validator.namesOf(taken),
        List.copyOf(validator.wronglyAbsent));
  }
}
