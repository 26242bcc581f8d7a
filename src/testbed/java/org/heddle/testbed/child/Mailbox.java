package org.heddle.testbed.child;

import com.google.gson.Gson;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Optional;
import org.heddle.testbed.check.Verdict;

/** What a parent and its child tell each other: files in the child's working folder. */
public final class Mailbox {
  /** The child's end. */
  public static final Mailbox HERE = new Mailbox(Path.of(""));

  private static final Gson GSON = new Gson();
  private static final String REQUEST = "request.json";
  private static final String VERDICTS = "verdicts.json";
  private static final String MILESTONE = "milestone.json";

  private final Path folder;

  public Mailbox(Path folder) {
    this.folder = folder;
  }

  public void sendRequest(Object request) {
    write(REQUEST, request);
  }

  public <R> R request(Class<R> type) {
    return read(REQUEST, type).orElseThrow();
  }

  /** Sends all verdicts so far, so that a later crash loses none of them. */
  public void sendVerdicts(List<Verdict> verdicts) {
    sendReplies(verdicts);
  }

  /** Like {@link #sendVerdicts}, for a child that has more to say than verdicts. */
  public void sendReplies(List<?> replies) {
    write(VERDICTS, replies);
  }

  public <R> List<R> replies(Class<R[]> type) {
    return read(VERDICTS, type).map(List::of).orElse(List.of());
  }

  public List<Verdict> verdicts() {
    return replies(Verdict[].class);
  }

  /** Says how far the running check has got. The empty string takes that back. */
  public void sendMilestone(String searched) {
    write(MILESTONE, searched);
  }

  public Optional<String> milestone() {
    return read(MILESTONE, String.class).filter(searched -> !searched.isEmpty());
  }

  void clearReplies() {
    try {
      Files.deleteIfExists(folder.resolve(VERDICTS));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** A number that grows with each reply. */
  long repliesLength() {
    return folder.resolve(VERDICTS).toFile().length();
  }

  private void write(String name, Object content) {
    try {
      // A message may hold half a surrogate pair, which writeString would refuse.
      Path draft =
          Files.write(
              folder.resolve(name + ".part"),
              GSON.toJson(content).getBytes(StandardCharsets.UTF_8));
      Files.move(draft, folder.resolve(name), StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private <R> Optional<R> read(String name, Class<R> type) {
    Path file = folder.resolve(name);
    try {
      return Files.exists(file)
          ? Optional.of(GSON.fromJson(Files.readString(file), type))
          : Optional.empty();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
